# Add every element of a list to a max-heap.
predicate MaxHeap[Tree]
  MaxHeap[Leaf] := true
  MaxHeap[Node[L, a, R]] := L <= a and R <= a and MaxHeap[L] and MaxHeap[R]

spec PushAll[X: List, H: Tree] -> G: Tree
  requires MaxHeap[H]
  ensures M[G] = M[H] + M[X] and MaxHeap[G]
