# What two sorted lists have in common, and what is left of each.
spec Both, First, Second[X: List, Y: List] -> C: List, U: List, V: List
  requires IsSorted[X] and IsSorted[Y]
  ensures M[X] = M[C] + M[U] and M[Y] = M[C] + M[V] and forall x (x in U implies x not in V)
