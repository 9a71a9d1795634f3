function Take[Nat, List] -> List
  Take[0, X] := <>
  Take[n + 1, <>] := <>
  Take[n + 1, a :: U] := a :: Take[n, U]

function Drop[Nat, List] -> List
  Drop[0, X] := X
  Drop[n + 1, <>] := <>
  Drop[n + 1, a :: U] := Drop[n, U]

spec PutAt[n: Nat, a: Elem, X: List] -> V: List
  requires n <= Size[X]
  ensures Take[n, V] = Take[n, X] and Drop[n, V] = a :: Drop[n, X]
