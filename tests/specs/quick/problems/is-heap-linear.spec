predicate IsHeap[Tree]
  IsHeap[Leaf] := true
  IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]

spec Check[T: Tree] -> r: Bool
  ensures r iff IsHeap[T]
  cost O(n)
