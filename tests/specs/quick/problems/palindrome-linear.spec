function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

function Reverse[List] -> List
  Reverse[<>] := <>
  Reverse[a :: U] := Append[Reverse[U], a :: <>]

spec Check[X: List] -> r: Bool
  ensures r iff Reverse[X] = X
  cost O(n)
