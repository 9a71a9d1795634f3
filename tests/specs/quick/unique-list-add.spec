# Add an element to a list without repeats.
predicate Distinct[List]
  Distinct[<>] := true
  Distinct[h :: Z] := h not in Z and Distinct[Z]

spec Adjoin[e: Elem, X: List] -> V: List
  requires Distinct[X]
  ensures Distinct[V] and forall x (x in V iff x in X or x = e)
