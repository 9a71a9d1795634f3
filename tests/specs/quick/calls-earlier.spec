# A statement may call the function of an earlier spec.
spec Sort[X: List] -> V: List
  ensures M[V] = M[X] and IsSorted[V]

spec Again[a: Elem, X: List] -> V: List
  ensures V = a :: Sort[X]

spec IsInOrder[X: List] -> r: Bool
  ensures r iff X = Sort[X]

spec Both[X: List, Y: List] -> V: List
  ensures M[V] = M[Sort[X]] + M[Y] and IsSorted[V]
