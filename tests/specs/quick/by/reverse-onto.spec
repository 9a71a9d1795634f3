function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]
function Reverse[List] -> List
  Reverse[<>] := <>
  Reverse[a :: U] := Append[Reverse[U], <a>]
spec Turn[X: List] -> V: List
  ensures V = Reverse[X]
  cost O(n)
  by
    Turn[X] = Go[X, <>]
    Go[<>, Y] = Y
    Go[a :: U, Y] = Go[U, a :: Y]
