# Remove every value of a list from a strict search tree.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, a, R]] := L < a and a < R and Bst[L] and Bst[R]

spec Prune[T: Tree, X: List] -> S: Tree
  requires Bst[T]
  ensures Bst[S] and forall x (x in S iff x in T and x not in X)
