# Collect the values of two lists and a tree.
spec Gather[X: List, T: Tree, Y: List] -> V: List
  ensures forall x (x in V iff x in X or x in T or x in Y)
