data Rose = Stub | Twig[Elem] | Fork[Rose, Rose]

function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

function Fringe[Rose] -> List
  Fringe[Stub] := <>
  Fringe[Twig[a]] := a :: <>
  Fringe[Fork[A, B]] := Append[Fringe[A], Fringe[B]]

spec Leaves[R: Rose] -> V: List
  ensures V = Fringe[R]
  cost O(n)
