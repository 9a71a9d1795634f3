# Sort a list without repeats, keeping that.
predicate IsUnique[List]
  IsUnique[<>] := true
  IsUnique[a :: U] := a not in U and IsUnique[U]

spec Sort[X: List] -> V: List
  requires IsUnique[X]
  ensures M[V] = M[X] and IsSorted[V] and IsUnique[V]
