# Decide whether every element of one list is beaten by some element of another.
spec Dominated[X: List, Y: List] -> r: Bool
  ensures r iff forall x (x in X implies not forall y (y in Y implies y <= x))
