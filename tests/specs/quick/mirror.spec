# Mirror a tree.
predicate IsMirror[Tree, Tree]
  IsMirror[Leaf, T] := T = Leaf
  IsMirror[Node[L, a, R], Leaf] := false
  IsMirror[Node[L, a, R], Node[P, b, Q]] := a = b and IsMirror[L, Q] and IsMirror[R, P]

spec Mirror[T: Tree] -> S: Tree
  ensures IsMirror[T, S]
