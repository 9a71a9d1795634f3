# Part the first occurrences from the repeats.
predicate IsUnique[List]
  IsUnique[<>] := true
  IsUnique[a :: U] := a not in U and IsUnique[U]

spec Firsts, Repeats[X: List] -> U: List, V: List
  ensures M[X] = M[U] + M[V] and IsUnique[U] and forall x (x in V implies x in U)
