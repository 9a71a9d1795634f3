# Decide whether a tree is a heap.
predicate Heap[Tree]
  Heap[Leaf] := true
  Heap[Node[L, k, R]] := k <= L and Heap[L] and k <= R and Heap[R]

spec Valid[T: Tree] -> ok: Bool
  ensures ok iff Heap[T]
