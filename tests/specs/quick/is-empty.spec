# Tell whether a list has no elements.
spec Empty[X: List] -> r: Bool
  ensures r iff Size[X] = 0
