data Lists = NoList | Line[List, Lists]

function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

function Concat[Lists] -> List
  Concat[NoList] := <>
  Concat[Line[X, W]] := Append[X, Concat[W]]

predicate AllPairsOrLess[Lists]
  AllPairsOrLess[NoList] := true
  AllPairsOrLess[Line[X, W]] := X != <> and Size[X] <= 2 and (W = NoList or Size[X] = 2) and AllPairsOrLess[W]

spec Chunk[X: List] -> W: Lists
  ensures Concat[W] = X and AllPairsOrLess[W]
