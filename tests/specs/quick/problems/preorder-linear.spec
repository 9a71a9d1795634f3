function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

function PreOrder[Tree] -> List
  PreOrder[Leaf] := <>
  PreOrder[Node[L, a, R]] := a :: Append[PreOrder[L], PreOrder[R]]

spec List1[T: Tree] -> V: List
  ensures V = PreOrder[T]
  cost O(n)
