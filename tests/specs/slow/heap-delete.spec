# Remove one occurrence from a heap, if there is one.
predicate IsHeap[Tree]
  IsHeap[Leaf] := true
  IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]

spec Remove[a: Elem, T: Tree] -> S: Tree
  requires IsHeap[T]
  ensures IsHeap[S] and (a in T implies M[T] = {a} + M[S]) and (a not in T implies M[S] = M[T])
