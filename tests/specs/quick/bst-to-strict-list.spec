# List a strict search tree in rising order.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, a, R]] := L < a and a < R and Bst[L] and Bst[R]

predicate Climbs[List]
  Climbs[<>] := true
  Climbs[h :: Z] := h < Z and Climbs[Z]

spec Walk[T: Tree] -> V: List
  requires Bst[T]
  ensures Climbs[V] and M[V] = M[T]
