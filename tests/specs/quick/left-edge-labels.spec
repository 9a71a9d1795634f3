# Read the labels down the left edge of a tree and report whether there are none.
predicate LeftEdge[Tree, List]
  LeftEdge[Leaf, X] := X = <>
  LeftEdge[Node[L, a, R], <>] := false
  LeftEdge[Node[L, a, R], b :: U] := a = b and LeftEdge[L, U]

spec Edge, Bare[T: Tree] -> X: List, none: Bool
  ensures LeftEdge[T, X] and (none iff X = <>)
