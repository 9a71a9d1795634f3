predicate IsUnique[List]
  IsUnique[<>] := true
  IsUnique[a :: U] := a not in U and IsUnique[U]

spec Nub[X: List] -> V: List
  ensures IsUnique[V] and forall x (x in V iff x in X)
  cost O(n log n)
