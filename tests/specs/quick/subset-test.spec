# Tell whether every element of one list is in another.
spec Subset[X: List, Y: List] -> r: Bool
  ensures r iff forall x (x in X implies x in Y)
