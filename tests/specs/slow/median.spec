# The median and what is on each side.
spec Lower, median, Upper[X: List] -> U: List, m: Elem, V: List
  requires X != <>
  ensures M[X] = M[U] + {m} + M[V] and U <= m and m <= V and Size[V] <= Size[U] and Size[U] <= Size[V] + 1
