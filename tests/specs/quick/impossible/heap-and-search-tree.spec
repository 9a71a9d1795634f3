# Three different elements make no balanced tree that is both.
predicate IsHeap[Tree]
  IsHeap[Leaf] := true
  IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]

predicate IsBalanced[Tree]
  IsBalanced[Leaf] := true
  IsBalanced[Node[L, a, R]] := Size[L] <= Size[R] + 1 and Size[R] <= Size[L] + 1 and IsBalanced[L] and IsBalanced[R]

spec Both[X: List] -> T: Tree
  ensures M[T] = M[X] and IsHeap[T] and IsSearchTree[T] and IsBalanced[T]
