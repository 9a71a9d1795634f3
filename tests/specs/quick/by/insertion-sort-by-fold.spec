spec Sort[X: List] -> V: List
  ensures M[V] = M[X] and IsSorted[V]
  by
    Sort[X] = Into[X, <>]
    Into[<>, Y] = Y
    Into[a :: U, Y] = Into[U, Insert[a, Y]]
    Insert[x, <>] = <x>
    Insert[x, a :: U] = x :: a :: U if x <= a
    Insert[x, a :: U] = a :: Insert[x, U]
