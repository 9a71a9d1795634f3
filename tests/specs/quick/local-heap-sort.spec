# Drain a max-heap defined by parent and child only into a falling list.
predicate RootAtMost[Tree]
  RootAtMost[Leaf] := true
  RootAtMost[Node[Leaf, k, Leaf]] := true
  RootAtMost[Node[Node[A, a, B], k, Leaf]] := a <= k and RootAtMost[Node[A, a, B]]
  RootAtMost[Node[Leaf, k, Node[C, c, D]]] := c <= k and RootAtMost[Node[C, c, D]]
  RootAtMost[Node[Node[A, a, B], k, Node[C, c, D]]] := a <= k and c <= k and RootAtMost[Node[A, a, B]] and RootAtMost[Node[C, c, D]]

predicate Falling[List]
  Falling[h :: T] := h >= T and Falling[T]
  Falling[<>] := true

spec Drain[H: Tree] -> R: List
  requires RootAtMost[H]
  ensures M[R] = M[H] and Falling[R]
