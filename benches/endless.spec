# It has no solution, but no small counterexample either, so the search runs into any limit.
spec Low, High[X: List, Y: List, Z: List] -> V: List, W: List
  ensures M[V] + M[W] = M[X] + M[Y] + M[Z] and IsSorted[V] and V <= W and Size[V] <= 40 and Size[W] <= 40
