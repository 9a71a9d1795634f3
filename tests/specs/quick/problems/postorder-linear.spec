function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

function PostOrder[Tree] -> List
  PostOrder[Leaf] := <>
  PostOrder[Node[L, a, R]] := Append[PostOrder[L], Append[PostOrder[R], a :: <>]]

spec List2[T: Tree] -> V: List
  ensures V = PostOrder[T]
  cost O(n)
