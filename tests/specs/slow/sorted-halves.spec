# Cut a sorted list in the middle.
spec Front, Back[X: List] -> U: List, V: List
  requires IsSorted[X]
  ensures M[X] = M[U] + M[V] and U <= V and Size[V] <= Size[U] and Size[U] <= Size[V] + 1
