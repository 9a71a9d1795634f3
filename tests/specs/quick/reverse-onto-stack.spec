# Pour one list onto another so that its order is reversed.
predicate Reversed[List, List, List]
  Reversed[<>, A, R] := R = A
  Reversed[a :: U, A, R] := Reversed[U, a :: A, R]

spec Pour[X: List, A: List] -> R: List
  ensures Reversed[X, A, R]
