# A longer strictly sorted list has an element that the shorter one lacks.
predicate Strict[List]
  Strict[<>] := true
  Strict[a :: U] := a < U and Strict[U]
spec Fresh[X: List, Y: List] -> e: Elem
  requires Strict[X] and Strict[Y] and Size[Y] < Size[X]
  ensures e in X and e not in Y
