function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

spec Head, Tail[n: Nat, X: List] -> U: List, V: List
  requires n <= Size[X]
  ensures Append[U, V] = X and Size[V] = n
