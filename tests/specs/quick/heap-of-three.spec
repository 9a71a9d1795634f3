# Make a min-heap of three elements.
predicate MinHeap[Tree]
  MinHeap[Leaf] := true
  MinHeap[Node[L, a, R]] := a <= L and a <= R and MinHeap[L] and MinHeap[R]

spec Trio[a: Elem, b: Elem, c: Elem] -> H: Tree
  ensures MinHeap[H] and M[H] = {a, b, c}
