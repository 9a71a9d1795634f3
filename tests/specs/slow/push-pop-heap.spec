# Push a key onto a heap and pop the least, in one go.
predicate Heap[Tree]
  Heap[Leaf] := true
  Heap[Node[L, a, R]] := a <= L and a <= R and Heap[L] and Heap[R]
spec Popped, Rest[k: Elem, H: Tree] -> m: Elem, G: Tree
  requires Heap[H]
  ensures Heap[G] and m <= G and {m} + M[G] = {k} + M[H] and Size[G] = Size[H]
