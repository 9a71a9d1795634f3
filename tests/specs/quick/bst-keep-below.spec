# Prune a strict search tree to the keys below a bound.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, k, R]] := Bst[L] and Bst[R] and L < k and R > k

spec Below[T: Tree, b: Elem] -> S: Tree
  requires Bst[T]
  ensures Bst[S] and forall x (x in S iff x in T and x < b)
