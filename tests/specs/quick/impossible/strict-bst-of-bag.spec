# Repeated elements do not fit a strict search tree.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, k, R]] := Bst[L] and Bst[R] and L < k and R > k

spec Build[A: List] -> T: Tree
  ensures Bst[T] and M[T] = M[A]
