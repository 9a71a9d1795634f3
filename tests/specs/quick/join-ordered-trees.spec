# Join two strict search trees, one wholly below the other.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, a, R]] := L < a and a < R and Bst[L] and Bst[R]

spec Link[A: Tree, B: Tree] -> T: Tree
  requires Bst[A] and Bst[B] and A < B
  ensures Bst[T] and M[T] = M[A] + M[B]
