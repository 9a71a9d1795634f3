# Insert a new element into a strictly rising list.
predicate Climbs[List]
  Climbs[<>] := true
  Climbs[h :: Z] := h < Z and Climbs[Z]

spec Enter[X: List, e: Elem] -> V: List
  requires e not in X and Climbs[X]
  ensures M[V] = M[e :: X] and Climbs[V]
