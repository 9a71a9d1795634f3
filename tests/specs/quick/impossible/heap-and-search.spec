# With three distinct keys a full tree cannot be both a heap and a search tree.
predicate Heap[Tree]
  Heap[Leaf] := true
  Heap[Node[L, k, R]] := k <= L and Heap[L] and k <= R and Heap[R]

predicate Full[Tree]
  Full[Leaf] := true
  Full[Node[L, k, R]] := Size[L] = Size[R] and Full[L] and Full[R]

spec Both[a: Elem, b: Elem, c: Elem] -> T: Tree
  ensures M[T] = {a, b, c} and Heap[T] and IsSearchTree[T] and Full[T]
