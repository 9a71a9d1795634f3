# Rebuild a tree so that no node has only a left child.
predicate NoLoneLeft[Tree]
  NoLoneLeft[Leaf] := true
  NoLoneLeft[Node[Leaf, a, R]] := NoLoneLeft[R]
  NoLoneLeft[Node[Node[A, b, B], a, Leaf]] := false
  NoLoneLeft[Node[Node[A, b, B], a, Node[C, c, D]]] := NoLoneLeft[Node[A, b, B]] and NoLoneLeft[Node[C, c, D]]

spec Lean[T: Tree] -> S: Tree
  ensures NoLoneLeft[S] and M[S] = M[T]
