# Synquid: insert into a max-heap.
predicate MaxHeap[Tree]
  MaxHeap[Leaf] := true
  MaxHeap[Node[L, k, R]] := MaxHeap[L] and MaxHeap[R] and M[L] + M[R] <= k

spec Push[H: Tree, e: Elem] -> G: Tree
  requires MaxHeap[H]
  ensures MaxHeap[G] and M[G] = M[H] + {e}
