# A repeated least element cannot go into a strict heap.
predicate StrictHeap[Tree]
  StrictHeap[Leaf] := true
  StrictHeap[Node[L, a, R]] := a < L and a < R and StrictHeap[L] and StrictHeap[R]

spec Pile[X: List] -> H: Tree
  ensures StrictHeap[H] and M[H] = M[X]
