# Collect the values that two unordered lists share.
spec Shared[X: List, Y: List] -> V: List
  ensures forall x (x in V iff x in Y and x in X)
