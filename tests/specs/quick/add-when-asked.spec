# Insert into a sorted list only when a flag is set.
spec Maybe[go: Bool, e: Elem, X: List] -> V: List
  requires IsSorted[X]
  ensures IsSorted[V] and (go implies M[V] = {e} + M[X]) and (not go implies V = X)
