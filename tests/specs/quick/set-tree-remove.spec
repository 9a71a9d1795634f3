# Remove from a set kept as a search tree.
predicate IsSet[Tree]
  IsSet[Leaf] := true
  IsSet[Node[L, a, R]] := L < a and a < R and IsSet[L] and IsSet[R]

spec Remove[a: Elem, T: Tree] -> S: Tree
  requires IsSet[T]
  ensures IsSet[S] and forall x (x in S iff x in T and x != a)
