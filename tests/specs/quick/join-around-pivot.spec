# Join two sorted lists around an element between them.
spec Glue[X: List, p: Elem, Y: List] -> V: List
  requires IsSorted[X] and IsSorted[Y] and X <= p and p <= Y
  ensures IsSorted[V] and M[V] = M[X] + {p} + M[Y]
