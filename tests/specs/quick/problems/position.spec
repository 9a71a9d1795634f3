function Take[Nat, List] -> List
  Take[0, X] := <>
  Take[n + 1, <>] := <>
  Take[n + 1, a :: U] := a :: Take[n, U]

spec Find[a: Elem, X: List] -> n: Nat
  requires a in X
  ensures a not in Take[n, X] and a in Take[n + 1, X]
