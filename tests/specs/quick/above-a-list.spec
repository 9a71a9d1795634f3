# Keep what is above another list, with a needless precondition.
spec Above[X: List, Y: List] -> V: List
  requires 1 < Size[Y]
  ensures forall z (z in V iff z in Y and X <= z)
