# Reverse a list, stated with an accumulator.
predicate Reversed[List, List, List]
  Reversed[<>, A, R] := R = A
  Reversed[a :: U, A, R] := Reversed[U, a :: A, R]

spec Reverse[X: List] -> V: List
  ensures Reversed[X, <>, V]
