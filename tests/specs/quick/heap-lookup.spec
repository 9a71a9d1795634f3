# Look for an element in a min-heap, with a user's membership predicate.
predicate MinHeap[Tree]
  MinHeap[Leaf] := true
  MinHeap[Node[L, a, R]] := a <= L and a <= R and MinHeap[L] and MinHeap[R]

predicate Holds[Elem, Tree]
  Holds[p, Leaf] := false
  Holds[p, Node[L, a, R]] := p = a or Holds[p, L] or Holds[p, R]

spec Seek[e: Elem, H: Tree] -> r: Bool
  requires MinHeap[H]
  ensures Holds[e, H] iff r
