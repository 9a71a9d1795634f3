data Lists = NoList | Line[List, Lists]

function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

function Concat[Lists] -> List
  Concat[NoList] := <>
  Concat[Line[X, W]] := Append[X, Concat[W]]

spec Glue[W: Lists] -> V: List
  ensures V = Concat[W]
  cost O(n)
