# As many of the smallest elements as another list is long.
spec Few, Others[N: List, X: List] -> U: List, V: List
  requires Size[N] <= Size[X]
  ensures M[X] = M[U] + M[V] and U <= V and Size[U] = Size[N]
