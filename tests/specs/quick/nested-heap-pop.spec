# Pop a heap whose order is stated by nested patterns.
predicate IsNestedHeap[Tree]
  IsNestedHeap[Leaf] := true
  IsNestedHeap[Node[Leaf, a, Leaf]] := true
  IsNestedHeap[Node[Node[P, b, Q], a, Leaf]] := a <= b and IsNestedHeap[Node[P, b, Q]]
  IsNestedHeap[Node[Leaf, a, Node[P, b, Q]]] := a <= b and IsNestedHeap[Node[P, b, Q]]
  IsNestedHeap[Node[Node[A, b, B], a, Node[C, c, D]]] := a <= b and a <= c and IsNestedHeap[Node[A, b, B]] and IsNestedHeap[Node[C, c, D]]

spec top, Pop[T: Tree] -> a: Elem, S: Tree
  requires IsNestedHeap[T] and T != Leaf
  ensures M[T] = {a} + M[S] and a <= S and IsNestedHeap[S]
