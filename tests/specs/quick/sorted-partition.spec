# Split any list around a pivot into sorted parts.
spec Low, High[p: Elem, X: List] -> U: List, V: List
  ensures M[X] = M[U] + M[V] and U <= p and p < V and IsSorted[U] and IsSorted[V]
