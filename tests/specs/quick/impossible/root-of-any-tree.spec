# An empty tree has no greatest element.
predicate MaxHeap[Tree]
  MaxHeap[Leaf] := true
  MaxHeap[Node[L, a, R]] := L <= a and R <= a and MaxHeap[L] and MaxHeap[R]

spec top[H: Tree] -> m: Elem
  requires MaxHeap[H]
  ensures m in H and H <= m
