function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

predicate IsPrefix[List, List]
  IsPrefix[<>, Y] := true
  IsPrefix[a :: U, <>] := false
  IsPrefix[a :: U, b :: V] := a = b and IsPrefix[U, V]

spec Strip[X: List, Y: List] -> V: List
  requires IsPrefix[X, Y]
  ensures Append[X, V] = Y
