# The difference of two sets kept as search trees.
predicate IsSet[Tree]
  IsSet[Leaf] := true
  IsSet[Node[L, a, R]] := L < a and a < R and IsSet[L] and IsSet[R]

spec Minus[S: Tree, T: Tree] -> U: Tree
  requires IsSet[S] and IsSet[T]
  ensures IsSet[U] and forall x (x in U iff x in S and x not in T)
