function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

function Take[Nat, List] -> List
  Take[0, X] := <>
  Take[n + 1, <>] := <>
  Take[n + 1, a :: U] := a :: Take[n, U]

function Drop[Nat, List] -> List
  Drop[0, X] := X
  Drop[n + 1, <>] := <>
  Drop[n + 1, a :: U] := Drop[n, U]

spec Rot[n: Nat, X: List] -> V: List
  ensures V = Append[Drop[n, X], Take[n, X]]
  cost O(n)
