# Merge two strictly falling lists with nothing in common.
predicate Drops[List]
  Drops[<>] := true
  Drops[h :: Z] := h > Z and Drops[Z]

spec Zip[X: List, Y: List] -> V: List
  requires Drops[X] and Drops[Y] and forall x (x in X implies x not in Y)
  ensures Drops[V] and M[V] = M[X] + M[Y]
