# Sort a list and keep one copy of each value.
predicate Climbs[List]
  Climbs[<>] := true
  Climbs[h :: Z] := h < Z and Climbs[Z]

spec Values[X: List] -> V: List
  ensures Climbs[V] and forall x (x in X iff x in V)
