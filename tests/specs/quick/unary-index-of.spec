# Give a position of an element as a unary counter.
predicate At[List, List, Elem]
  At[<>, N, e] := false
  At[a :: U, <>, e] := a = e
  At[a :: U, n :: N, e] := At[U, N, e]

spec IndexOf[e: Elem, X: List] -> N: List
  requires not e not in X
  ensures At[X, N, e]
