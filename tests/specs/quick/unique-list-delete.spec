# Delete a value from a list without repeats.
predicate Distinct[List]
  Distinct[<>] := true
  Distinct[h :: Z] := h not in Z and Distinct[Z]

spec Erase[e: Elem, X: List] -> V: List
  requires Distinct[X]
  ensures Distinct[V] and forall x (x in V iff x in X and not x = e)
