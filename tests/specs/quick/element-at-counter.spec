# Fetch the element at a unary index.
predicate At[List, List, Elem]
  At[<>, N, e] := false
  At[a :: U, <>, e] := a = e
  At[a :: U, n :: N, e] := At[U, N, e]

spec nth[X: List, N: List] -> e: Elem
  requires Size[N] + 1 <= Size[X]
  ensures At[X, N, e]
