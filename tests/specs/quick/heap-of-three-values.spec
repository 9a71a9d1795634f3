# Elements may be equal, so the heap has one, two or three nodes, and no multiset equation says which.
predicate IsStrictHeap[Tree]
  IsStrictHeap[Leaf] := true
  IsStrictHeap[Node[L, a, R]] := a < L and a < R and IsStrictHeap[L] and IsStrictHeap[R]

spec Gather[a: Elem, b: Elem, c: Elem] -> T: Tree
  ensures IsStrictHeap[T] and forall x (x in T iff x = a or x = b or x = c)

spec Three[a: Elem, b: Elem, c: Elem] -> T: Tree
  ensures Size[T] = 3 and forall x (x in T implies x = a or x = b or x = c)
