function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

function Reverse[List] -> List
  Reverse[<>] := <>
  Reverse[a :: U] := Append[Reverse[U], a :: <>]

function InOrder[Tree] -> List
  InOrder[Leaf] := <>
  InOrder[Node[L, a, R]] := Append[InOrder[L], a :: InOrder[R]]

spec Mirror[T: Tree] -> S: Tree
  ensures InOrder[S] = Reverse[InOrder[T]]
