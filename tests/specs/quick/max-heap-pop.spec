# Take the top off a max-heap.
predicate MaxHeap[Tree]
  MaxHeap[Leaf] := true
  MaxHeap[Node[L, a, R]] := L <= a and R <= a and MaxHeap[L] and MaxHeap[R]

spec top, Pop[H: Tree] -> m: Elem, G: Tree
  requires MaxHeap[H] and H != Leaf
  ensures M[H] = {m} + M[G] and G <= m and MaxHeap[G]
