# Sort both ways.
predicate IsFalling[List]
  IsFalling[<>] := true
  IsFalling[a :: U] := U <= a and IsFalling[U]

spec Up, Down[X: List] -> U: List, V: List
  ensures M[U] = M[X] and M[V] = M[X] and IsSorted[U] and IsFalling[V]
