# Remove a prefix that is known to be there.
predicate Prefix[List, List]
  Prefix[<>, Y] := true
  Prefix[a :: U, <>] := false
  Prefix[a :: U, b :: V] := a = b and Prefix[U, V]

predicate Glued[List, List, List]
  Glued[<>, Y, Z] := Y = Z
  Glued[a :: U, Y, <>] := false
  Glued[a :: U, Y, c :: W] := a = c and Glued[U, Y, W]

spec Strip[P: List, X: List] -> R: List
  requires Prefix[P, X]
  ensures Glued[P, R, X]
