# Is one list the other sorted?
spec Check[X: List, Y: List] -> r: Bool
  ensures r iff M[X] = M[Y] and IsSorted[Y]
