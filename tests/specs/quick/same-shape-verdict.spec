# Decide whether two trees have the same shape.
predicate Alike[Tree, Tree]
  Alike[Leaf, T] := T = Leaf
  Alike[Node[L, a, R], Leaf] := false
  Alike[Node[L, a, R], Node[P, b, Q]] := Alike[L, P] and Alike[R, Q]
spec SameShape[S: Tree, T: Tree] -> r: Bool
  ensures r iff Alike[S, T]
