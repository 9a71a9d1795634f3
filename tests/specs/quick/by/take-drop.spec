function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]
spec Take, Drop[n: Nat, X: List] -> U: List, V: List
  requires n <= Size[X]
  ensures Append[U, V] = X and Size[U] = n
  by
    Take[n + 1, a :: U] = a :: Take[n, U]
    Take[_, _] = <>
    Drop[n + 1, _ :: U] = Drop[n, U]
    Drop[_, X] = X
