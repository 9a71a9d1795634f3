# Not every list parts into three of one size.
spec A, B, C[X: List] -> U: List, V: List, W: List
  requires 2 < Size[X]
  ensures M[X] = M[U] + M[V] + M[W] and Size[U] = Size[V] and Size[V] = Size[W]
