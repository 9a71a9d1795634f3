# Cut a sorted list at a key; a flag says on which side the ties go.
spec Before, After[ties: Bool, k: Elem, X: List] -> U: List, V: List
  requires IsSorted[X]
  ensures M[U] + M[V] = M[X] and IsSorted[U] and IsSorted[V] and (ties implies U <= k and k < V) and (not ties implies U < k and k <= V)
