data Rose = Stub | Twig[Elem] | Fork[Rose, Rose]

function Append[List, List] -> List
  Append[<>, Y] := Y
  Append[a :: U, Y] := a :: Append[U, Y]

function Fringe[Rose] -> List
  Fringe[Stub] := <>
  Fringe[Twig[a]] := a :: <>
  Fringe[Fork[A, B]] := Append[Fringe[A], Fringe[B]]

predicate NoStub[Rose]
  NoStub[Stub] := false
  NoStub[Twig[a]] := true
  NoStub[Fork[A, B]] := NoStub[A] and NoStub[B]

spec Prune[R: Rose] -> S: Rose
  ensures Fringe[S] = Fringe[R] and (S = Stub or NoStub[S])
