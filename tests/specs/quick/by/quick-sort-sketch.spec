# Two holes, one of which gets what an auxiliary with rules leaves over.
spec Sort[X: List] -> V: List
  ensures M[V] = M[X] and IsSorted[V]
  by
    Sort[a :: U] = ?Join[Sort[Low[a, U]], a, Sort[?High[a, U]]]
    Low[a, <>] = <>
    Low[a, b :: U] = b :: Low[a, U] if b <= a
    Low[a, b :: U] = Low[a, U]
