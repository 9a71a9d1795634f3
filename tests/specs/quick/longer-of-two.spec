# The longer of two lists.
spec Longer[X: List, Y: List] -> V: List
  ensures (V = X or V = Y) and Size[X] <= Size[V] and Size[Y] <= Size[V]
