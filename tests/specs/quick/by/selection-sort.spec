spec Sort[X: List] -> V: List
  ensures M[V] = M[X] and IsSorted[V]
  by
    Sort[<>] = <>
    Sort[a :: U] = let m := Least[a, U] in m :: Sort[Drop[m, a :: U]]
    Least[m, <>] = m
    Least[m, a :: U] = if a < m then Least[a, U] else Least[m, U]
    Drop[_, <>] = <>
    Drop[x, a :: U] = if x = a then U else a :: Drop[x, U]
