# List a strict search tree from the top down.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, k, R]] := Bst[L] and Bst[R] and L < k and R > k

predicate Dropping[List]
  Dropping[<>] := true
  Dropping[h :: T] := h > T and Dropping[T]

spec Down[T: Tree] -> R: List
  requires Bst[T]
  ensures Dropping[R] and M[R] = M[T]
