# Build a max-heap that is balanced by size.
predicate MaxHeap[Tree]
  MaxHeap[Leaf] := true
  MaxHeap[Node[L, a, R]] := L <= a and R <= a and MaxHeap[L] and MaxHeap[R]

predicate Level[Tree]
  Level[Leaf] := true
  Level[Node[L, a, R]] := Size[L] <= Size[R] + 1 and Size[R] <= Size[L] + 1 and Level[L] and Level[R]

spec Pile[X: List] -> H: Tree
  ensures M[H] = M[X] and MaxHeap[H] and Level[H]
