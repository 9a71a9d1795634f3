# Sort upward or downward as a flag asks.
predicate Falls[List]
  Falls[<>] := true
  Falls[h :: Z] := Falls[Z] and h >= Z

spec Order[X: List, up: Bool] -> V: List
  ensures M[V] = M[X] and (up implies IsSorted[V]) and (not up implies Falls[V])
