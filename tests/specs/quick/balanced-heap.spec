# A balanced heap from any list.
predicate IsHeap[Tree]
  IsHeap[Leaf] := true
  IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]

predicate IsBalanced[Tree]
  IsBalanced[Leaf] := true
  IsBalanced[Node[L, a, R]] := Size[L] <= Size[R] + 1 and Size[R] <= Size[L] + 1 and IsBalanced[L] and IsBalanced[R]

spec Build[X: List] -> T: Tree
  ensures M[T] = M[X] and IsBalanced[T] and IsHeap[T]
