# Tell whether a tree is deeper than a unary counter.
predicate Deeper[Tree, List]
  Deeper[Leaf, N] := false
  Deeper[Node[L, a, R], <>] := true
  Deeper[Node[L, a, R], n :: N] := Deeper[L, N] or Deeper[R, N]

spec TooDeep[T: Tree, N: List] -> yes: Bool
  ensures yes iff Deeper[T, N]
