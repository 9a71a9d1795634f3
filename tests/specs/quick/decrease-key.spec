# Exchange one element of a heap for another.
predicate IsHeap[Tree]
  IsHeap[Leaf] := true
  IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]

spec Swap[a: Elem, b: Elem, T: Tree] -> S: Tree
  requires IsHeap[T] and a in T
  ensures M[S] + {a} = M[T] + {b} and IsHeap[S]
