# Intersection of two strict search trees.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, k, R]] := Bst[L] and Bst[R] and L < k and R > k

spec Common[S: Tree, T: Tree] -> R: Tree
  requires Bst[S] and Bst[T]
  ensures Bst[R] and forall x (x in R iff x in S and x in T)
