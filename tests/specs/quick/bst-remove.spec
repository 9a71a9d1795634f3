# Synquid: delete from a strict search tree, with set semantics.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, k, R]] := Bst[L] and Bst[R] and L < k and R > k

spec Remove[T: Tree, e: Elem] -> S: Tree
  requires Bst[T]
  ensures forall x (x in S iff x in T and not x = e) and Bst[S]
