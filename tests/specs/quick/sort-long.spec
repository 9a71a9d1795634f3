# Sort, with a needless precondition on the size.
spec Sort[X: List] -> V: List
  requires 4 <= Size[X]
  ensures M[V] = M[X] and IsSorted[V]
