# The greater element at each place.
predicate IsPointwise[List, List]
  IsPointwise[<>, <>] := true
  IsPointwise[<>, b :: W] := false
  IsPointwise[a :: U, <>] := false
  IsPointwise[a :: U, b :: W] := a <= b and IsPointwise[U, W]

spec Upper[X: List, Y: List] -> V: List
  requires Size[X] = Size[Y]
  ensures IsPointwise[X, V] and IsPointwise[Y, V]
