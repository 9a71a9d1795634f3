# Leon: merge with a neighbour-style order.
predicate Ordered[List]
  Ordered[<>] := true
  Ordered[<a>] := true
  Ordered[a :: b :: T] := a <= b and Ordered[b :: T]

spec Merge[A: List, B: List] -> R: List
  requires Ordered[B] and Ordered[A]
  ensures Ordered[R] and M[B] + M[A] = M[R]
