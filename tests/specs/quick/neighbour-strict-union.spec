# Unite two sets kept as lists that rise strictly between neighbours.
predicate StrictSteps[List]
  StrictSteps[<>] := true
  StrictSteps[<a>] := true
  StrictSteps[a :: b :: Z] := a < b and StrictSteps[b :: Z]

spec Either[X: List, Y: List] -> V: List
  requires StrictSteps[X] and StrictSteps[Y]
  ensures StrictSteps[V] and forall x (x in V iff x in Y or x in X)
