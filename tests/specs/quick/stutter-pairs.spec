# Write every element twice, side by side.
predicate Twins[List]
  Twins[<>] := true
  Twins[<a>] := false
  Twins[a :: b :: Z] := a = b and Twins[Z]

spec Stutter[X: List] -> V: List
  ensures M[V] = M[X] + M[X] and Twins[V]
