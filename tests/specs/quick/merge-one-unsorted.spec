# Merge when only the second list is sorted.
spec Pour[X: List, Y: List] -> V: List
  requires IsSorted[Y]
  ensures M[V] = M[Y] + M[X] and IsSorted[V]
