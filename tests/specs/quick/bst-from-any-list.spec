# Build a strict search tree of the values of any list.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, a, R]] := L < a and a < R and Bst[L] and Bst[R]

spec Index[X: List] -> T: Tree
  ensures Bst[T] and forall x (x in T iff x in X)
