# Strict alternation fails when the second list is the longer.
predicate Woven[List, List, List]
  Woven[X, Y, <>] := X = <> and Y = <>
  Woven[<>, Y, c :: W] := false
  Woven[a :: U, Y, c :: W] := a = c and Woven[Y, U, W]

spec Weave[X: List, Y: List] -> Z: List
  requires Size[X] = Size[Y] or Size[X] + 1 = Size[Y]
  ensures Woven[X, Y, Z]
