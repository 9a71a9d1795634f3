# Sort only when an element is present.
spec Maybe[a: Elem, X: List] -> V: List
  ensures M[V] = M[X] and (a in X implies IsSorted[V]) and (a not in X implies V = X)
