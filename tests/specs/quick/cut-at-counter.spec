# Cut a list at the position given by a unary counter.
predicate Glued[List, List, List]
  Glued[<>, Y, Z] := Y = Z
  Glued[a :: U, Y, <>] := false
  Glued[a :: U, Y, c :: W] := a = c and Glued[U, Y, W]

spec Before, After[N: List, X: List] -> A: List, B: List
  requires not Size[X] < Size[N]
  ensures Glued[A, B, X] and Size[A] = Size[N]
