# Two strict lists that overlap have no strict merge.
predicate Climbs[List]
  Climbs[<>] := true
  Climbs[h :: Z] := h < Z and Climbs[Z]

spec Blend[X: List, Y: List] -> V: List
  requires Climbs[X] and Climbs[Y]
  ensures M[V] = M[X] + M[Y] and Climbs[V]
