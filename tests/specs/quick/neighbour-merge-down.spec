# Merge two lists that fall from neighbour to neighbour.
predicate StepsDown[List]
  StepsDown[a :: b :: Z] := b <= a and StepsDown[b :: Z]
  StepsDown[<a>] := true
  StepsDown[<>] := true

spec Weave[X: List, Y: List] -> V: List
  requires StepsDown[X] and StepsDown[Y]
  ensures StepsDown[V] and M[V] = M[X] + M[Y]
