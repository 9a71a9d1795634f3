# Deal a list into three parts of nearly one size.
spec One, Two, Three[X: List] -> U: List, V: List, W: List
  ensures M[X] = M[U] + M[V] + M[W] and Size[W] <= Size[V] and Size[V] <= Size[U] and Size[U] <= Size[W] + 1
