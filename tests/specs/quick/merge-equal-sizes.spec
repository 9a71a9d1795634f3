# Merge, with a needless precondition on the sizes.
spec Merge[X: List, Y: List] -> V: List
  requires IsSorted[X] and IsSorted[Y] and Size[X] = Size[Y] and X != <>
  ensures M[V] = M[X] + M[Y] and IsSorted[V]
