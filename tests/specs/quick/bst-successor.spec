# The least key above a given one, when there is one.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, k, R]] := Bst[L] and Bst[R] and L < k and R > k

spec Next[T: Tree, e: Elem] -> s: Elem
  requires Bst[T] and not T <= e
  ensures s in T and e < s and forall x (x in T and e < x implies s <= x)
