function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]
function Inorder[Tree] -> List
  Inorder[Leaf] := <>
  Inorder[Node[L, a, R]] := Append[Inorder[L], a :: Inorder[R]]
spec Flatten[T: Tree] -> V: List
  ensures V = Inorder[T]
  cost O(n)
  by
    Flatten[T] = Walk[T, <>]
    Walk[Leaf, Y] = Y
    Walk[Node[L, a, R], Y] = Walk[L, a :: Walk[R, Y]]
