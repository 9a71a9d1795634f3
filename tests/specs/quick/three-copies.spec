# Make a list with three times each element.
spec Triple[X: List] -> V: List
  ensures M[V] = M[X] + M[X] + M[X]
