predicate IsPrefix[List, List]
  IsPrefix[<>, Y] := true
  IsPrefix[a :: U, <>] := false
  IsPrefix[a :: U, b :: V] := a = b and IsPrefix[U, V]

spec Front[n: Nat, X: List] -> V: List
  requires n <= Size[X]
  ensures Size[V] = n and IsPrefix[V, X]
