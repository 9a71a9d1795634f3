# Push an element on a max-heap.
predicate MaxHeap[Tree]
  MaxHeap[Leaf] := true
  MaxHeap[Node[L, a, R]] := L <= a and R <= a and MaxHeap[L] and MaxHeap[R]

spec Push[e: Elem, H: Tree] -> G: Tree
  requires MaxHeap[H]
  ensures MaxHeap[G] and M[G] = {e} + M[H]
