# Tell whether a list reads the same from either end.
predicate Reversed[List, List, List]
  Reversed[<>, A, R] := R = A
  Reversed[a :: U, A, R] := Reversed[U, a :: A, R]

spec IsPalindrome[X: List] -> yes: Bool
  ensures yes iff Reversed[X, <>, X]
