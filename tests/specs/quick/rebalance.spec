# Balance any tree.
predicate IsBalanced[Tree]
  IsBalanced[Leaf] := true
  IsBalanced[Node[L, a, R]] := Size[L] <= Size[R] + 1 and Size[R] <= Size[L] + 1 and IsBalanced[L] and IsBalanced[R]

spec Rebalance[T: Tree] -> S: Tree
  ensures M[S] = M[T] and IsBalanced[S]
