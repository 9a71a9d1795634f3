# Keep the part of a strict search tree between two bounds.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, a, R]] := L < a and a < R and Bst[L] and Bst[R]

spec Range[lo: Elem, hi: Elem, T: Tree] -> S: Tree
  requires Bst[T]
  ensures Bst[S] and forall x (x in S iff x in T and lo <= x and x <= hi)
