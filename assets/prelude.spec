# Every spec file starts with these predicates.
predicate IsSorted[List]
  IsSorted[<>] := true
  IsSorted[a :: U] := a <= U and IsSorted[U]

predicate IsSearchTree[Tree]
  IsSearchTree[Leaf] := true
  IsSearchTree[Node[L, a, R]] := L <= a and a <= R and IsSearchTree[L] and IsSearchTree[R]
