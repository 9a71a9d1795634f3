# Decide multiset inclusion with evidence: the rest, or an element that is short.
spec Missing, Spare[X: List, Y: List] -> U: List, V: List
  ensures M[X] + M[V] = M[Y] + M[U] and forall x (not (x in U and x in V))
spec Included[X: List, Y: List] -> r: Bool
  ensures r iff Missing[X, Y] = <>
