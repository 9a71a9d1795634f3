# Separate the odd positions of a list from the even ones.
predicate Woven[List, List, List]
  Woven[X, Y, <>] := X = <> and Y = <>
  Woven[<>, Y, c :: W] := false
  Woven[a :: U, Y, c :: W] := a = c and Woven[Y, U, W]

spec Odds, Evens[Z: List] -> X: List, Y: List
  ensures Woven[X, Y, Z]
