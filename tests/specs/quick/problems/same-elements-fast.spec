spec Check[X: List, Y: List] -> r: Bool
  ensures r iff M[X] = M[Y]
  cost O(n log n)
