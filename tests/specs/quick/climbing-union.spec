# The union of two lists that climb from neighbour to neighbour.
predicate IsClimbing[List]
  IsClimbing[<>] := true
  IsClimbing[a :: <>] := true
  IsClimbing[a :: b :: U] := a < b and IsClimbing[b :: U]

spec Union[X: List, Y: List] -> V: List
  requires IsClimbing[X] and IsClimbing[Y]
  ensures IsClimbing[V] and forall x (x in V iff x in X or x in Y)
