# One pass of bubble sort: report a sorted list, or give its greatest element and the rest.
spec Done, Top, Others[a: Elem, X: List] -> d: Bool, m: Elem, U: List
  ensures (d iff IsSorted[a :: X]) and M[m :: U] = M[a :: X] and U <= m and (d implies IsSorted[U])
