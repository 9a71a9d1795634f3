spec Sort[X: List] -> V: List
  ensures M[V] = M[X] and IsSorted[V]
  cost O(n log n)
  by
    Sort[<>] = <>
    Sort[<a>] = <a>
    Sort[X] = Merge[Sort[Odds[X]], Sort[Evens[X]]]
    Odds[a :: b :: U] = a :: Odds[U]
    Odds[X] = X
    Evens[a :: b :: U] = b :: Evens[U]
    Evens[_] = <>
    Merge[<>, Y] = Y
    Merge[X, <>] = X
    Merge[a :: U, b :: W] = if a <= b then a :: Merge[U, b :: W] else b :: Merge[a :: U, W]
