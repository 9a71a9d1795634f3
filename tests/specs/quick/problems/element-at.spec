function Take[Nat, List] -> List
  Take[0, X] := <>
  Take[n + 1, <>] := <>
  Take[n + 1, a :: U] := a :: Take[n, U]

function Drop[Nat, List] -> List
  Drop[0, X] := X
  Drop[n + 1, <>] := <>
  Drop[n + 1, a :: U] := Drop[n, U]

spec at[n: Nat, X: List] -> a: Elem
  requires n < Size[X]
  ensures Take[1, Drop[n, X]] = a :: <>
