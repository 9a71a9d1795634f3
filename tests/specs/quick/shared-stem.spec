# Find the longest common prefix of two lists and what remains of each.
predicate Glued[List, List, List]
  Glued[<>, Y, Z] := Y = Z
  Glued[a :: U, Y, <>] := false
  Glued[a :: U, Y, c :: W] := a = c and Glued[U, Y, W]

predicate Diverge[List, List]
  Diverge[<>, Y] := true
  Diverge[a :: U, <>] := true
  Diverge[a :: U, b :: V] := a != b

spec Stem, RestOne, RestTwo[X: List, Y: List] -> C: List, A: List, B: List
  ensures Glued[C, A, X] and Glued[C, B, Y] and Diverge[A, B]
