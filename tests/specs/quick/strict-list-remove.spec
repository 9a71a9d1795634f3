# Remove an element from a strictly rising list.
predicate Climbs[List]
  Climbs[<>] := true
  Climbs[h :: Z] := h < Z and Climbs[Z]

spec Strike[X: List, e: Elem] -> V: List
  requires Climbs[X]
  ensures Climbs[V] and forall x (x in V iff x != e and x in X)
