# Do two lists have the same members?
spec SameSet[X: List, Y: List] -> r: Bool
  ensures r iff forall x (x in X iff x in Y)
