# Each element twice, sorted.
spec Twice[X: List] -> V: List
  ensures M[V] = M[X] + M[X] and IsSorted[V]
