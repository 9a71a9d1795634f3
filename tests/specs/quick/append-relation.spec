# Append, stated as a relation.
predicate IsAppend[List, List, List]
  IsAppend[<>, Y, Z] := Y = Z
  IsAppend[a :: U, Y, <>] := false
  IsAppend[a :: U, Y, b :: W] := a = b and IsAppend[U, Y, W]

spec Append[X: List, Y: List] -> V: List
  ensures IsAppend[X, Y, V]
