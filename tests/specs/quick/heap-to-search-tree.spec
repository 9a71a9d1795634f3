# Turn a heap into a search tree.
predicate IsHeap[Tree]
  IsHeap[Leaf] := true
  IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]

spec Turn[T: Tree] -> S: Tree
  requires IsHeap[T]
  ensures M[S] = M[T] and IsSearchTree[S]
