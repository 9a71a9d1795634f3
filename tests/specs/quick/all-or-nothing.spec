# Keep everything if the list is sorted, and nothing otherwise.
spec Keep[X: List] -> S: Tree
  ensures forall z (z in S iff z in X and IsSorted[X])
