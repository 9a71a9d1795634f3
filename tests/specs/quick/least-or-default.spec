# Return the least element, or a default for the empty list.
spec leastOr[d: Elem, X: List] -> m: Elem
  ensures (X = <> implies m = d) and (X != <> implies m in X and m <= X)
