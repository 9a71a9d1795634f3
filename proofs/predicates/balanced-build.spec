# Build a size-balanced tree.
predicate IsBalanced[Tree]
  IsBalanced[Leaf] := true
  IsBalanced[Node[L, a, R]] := Size[L] <= Size[R] + 1 and Size[R] <= Size[L] + 1 and IsBalanced[L] and IsBalanced[R]

spec Build[X: List] -> T: Tree
  ensures M[T] = M[X] and IsBalanced[T]
