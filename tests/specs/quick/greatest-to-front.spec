# Move a greatest element to the head of the list.
predicate HeadIsTop[List]
  HeadIsTop[<>] := true
  HeadIsTop[h :: Z] := Z <= h

spec Lift[X: List] -> V: List
  ensures HeadIsTop[V] and M[V] = M[X]
