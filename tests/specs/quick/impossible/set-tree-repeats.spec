# A repeat has no place in a strict search tree.
predicate IsSet[Tree]
  IsSet[Leaf] := true
  IsSet[Node[L, a, R]] := L < a and a < R and IsSet[L] and IsSet[R]

spec Build[X: List] -> T: Tree
  ensures M[T] = M[X] and IsSet[T]
