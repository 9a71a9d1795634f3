# Tell whether a list is sorted.
spec Check[X: List] -> r: Bool
  ensures r iff IsSorted[X]
