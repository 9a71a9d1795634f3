# A tree of the same shape with one element throughout.
predicate IsSameShape[Tree, Tree]
  IsSameShape[Leaf, T] := T = Leaf
  IsSameShape[Node[L, a, R], Leaf] := false
  IsSameShape[Node[L, a, R], Node[P, b, Q]] := IsSameShape[L, P] and IsSameShape[R, Q]

spec Fill[a: Elem, T: Tree] -> S: Tree
  ensures IsSameShape[T, S] and forall x (x in S implies x = a)
