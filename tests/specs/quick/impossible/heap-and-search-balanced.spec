# A tree of three distinct keys cannot be a heap, a search tree and balanced at once.
predicate Good[Tree]
  Good[Leaf] := true
  Good[Node[L, a, R]] := a <= L and a <= R and Size[R] <= Size[L] + 1 and Good[L] and Good[R]
spec Treap[X: List] -> T: Tree
  ensures M[T] = M[X] and IsSearchTree[T] and Good[T]
