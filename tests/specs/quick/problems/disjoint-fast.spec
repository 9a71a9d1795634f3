spec Check[X: List, Y: List] -> r: Bool
  ensures r iff forall x (x in X implies x not in Y)
  cost O(n log n)
