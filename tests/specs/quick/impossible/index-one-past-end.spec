# An index equal to the length names no element.
predicate At[List, List, Elem]
  At[<>, N, e] := false
  At[a :: U, <>, e] := a = e
  At[a :: U, n :: N, e] := At[U, N, e]

spec nth[X: List, N: List] -> e: Elem
  requires X != <> and Size[N] <= Size[X]
  ensures At[X, N, e]
