# Sort a list together with one more element.
spec SortPlus[X: List, e: Elem] -> V: List
  ensures IsSorted[V] and M[e :: X] = M[V]
