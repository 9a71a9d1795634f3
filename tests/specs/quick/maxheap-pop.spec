# Take the top off a max-heap.
predicate MaxHeap[Tree]
  MaxHeap[Leaf] := true
  MaxHeap[Node[L, k, R]] := MaxHeap[L] and MaxHeap[R] and M[L] + M[R] <= k

spec Rest, top[H: Tree] -> G: Tree, m: Elem
  requires H != Leaf and MaxHeap[H]
  ensures m >= G and MaxHeap[G] and M[H] = M[G] + {m}
