predicate IsHeap[Tree]
  IsHeap[Leaf] := true
  IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]

spec Heapify[T: Tree] -> H: Tree
  ensures M[H] = M[T] and IsHeap[H]
  cost O(n^2)
