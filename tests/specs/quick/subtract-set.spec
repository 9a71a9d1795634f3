# Take a duplicate-free list out of one that holds it.
predicate IsUnique[List]
  IsUnique[<>] := true
  IsUnique[a :: U] := a not in U and IsUnique[U]

spec Minus[X: List, Y: List] -> V: List
  requires IsUnique[Y] and forall x (x in Y implies x in X)
  ensures M[X] = M[Y] + M[V]
