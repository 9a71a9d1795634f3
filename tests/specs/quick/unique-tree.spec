# A tree without repeats from any list.
predicate IsUniqueTree[Tree]
  IsUniqueTree[Leaf] := true
  IsUniqueTree[Node[L, a, R]] := a not in L and a not in R and forall x (x in L implies x not in R) and IsUniqueTree[L] and IsUniqueTree[R]

spec Plant[X: List] -> T: Tree
  ensures IsUniqueTree[T] and forall x (x in T iff x in X)
