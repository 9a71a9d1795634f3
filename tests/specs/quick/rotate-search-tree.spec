# Rotate a search tree so that its left side shrinks.
predicate LeftSmaller[Tree, Tree]
  LeftSmaller[Leaf, T] := false
  LeftSmaller[Node[L, a, R], T] := LeftExceeds[T, L]
predicate LeftExceeds[Tree, Tree]
  LeftExceeds[Leaf, S] := false
  LeftExceeds[Node[L, a, R], S] := Size[S] < Size[L]
spec Rotate[L: Tree, a: Elem, R: Tree] -> T: Tree
  requires IsSearchTree[Node[L, a, R]] and not (L = Leaf)
  ensures IsSearchTree[T] and M[T] = M[L] + {a} + M[R] and LeftSmaller[T, Node[L, a, R]]
