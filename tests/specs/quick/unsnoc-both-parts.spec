# Separate a non-empty list into its front and its final element.
predicate Glued[List, List, List]
  Glued[<>, Y, Z] := Y = Z
  Glued[a :: U, Y, <>] := false
  Glued[a :: U, Y, c :: W] := a = c and Glued[U, Y, W]

spec Front, final[X: List] -> F: List, z: Elem
  requires not Size[X] = 0
  ensures Glued[F, <z>, X]
