# An element already present cannot be added to a strict list.
predicate Climbs[List]
  Climbs[<>] := true
  Climbs[h :: Z] := h < Z and Climbs[Z]

spec Place[e: Elem, X: List] -> V: List
  requires Climbs[X]
  ensures Climbs[V] and M[V] = {e} + M[X]
