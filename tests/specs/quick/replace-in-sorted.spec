# Exchange one element of a sorted list for another.
spec Swap[a: Elem, b: Elem, X: List] -> V: List
  requires IsSorted[X] and a in X
  ensures M[V] + {a} = M[X] + {b} and IsSorted[V]
