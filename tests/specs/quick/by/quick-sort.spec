spec Sort[X: List] -> V: List
  ensures M[V] = M[X] and IsSorted[V]
  by
    Sort[<>] = <>
    Sort[p :: U] = Cat[Sort[Below[p, U]], p :: Sort[Rest[p, U]]]
    Below[_, <>] = <>
    Below[p, a :: U] = if a < p then a :: Below[p, U] else Below[p, U]
    Rest[_, <>] = <>
    Rest[p, a :: U] = if a < p then Rest[p, U] else a :: Rest[p, U]
    Cat[<>, Y] = Y
    Cat[a :: U, Y] = a :: Cat[U, Y]
