# Do two lists have the same elements, as often?
spec Same[X: List, Y: List] -> r: Bool
  ensures r iff M[X] = M[Y]
