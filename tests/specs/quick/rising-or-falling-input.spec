# Sort a list that is known to be either rising or falling.
predicate Falling[List]
  Falling[<>] := true
  Falling[a :: U] := forall x (x in U implies x <= a) and Falling[U]
spec Upright[X: List] -> Y: List
  requires IsSorted[X] or Falling[X]
  ensures M[Y] = M[X] and not (not IsSorted[Y] or Size[Y] != Size[X])
