# A head that is too large cannot start the sorted result.
spec Tail[e: Elem, X: List] -> V: List
  requires IsSorted[X]
  ensures M[V] = M[X] and IsSorted[e :: V]
