# Separate the labels of the childless nodes of a tree from the others.
predicate Tip[Tree, Elem]
  Tip[Leaf, x] := false
  Tip[Node[L, a, R], x] := (L = Leaf and R = Leaf and x = a) or Tip[L, x] or Tip[R, x]
spec Tips, Inner[T: Tree] -> U: List, V: List
  ensures M[U] + M[V] = M[T] and forall x (x in U iff Tip[T, x])
