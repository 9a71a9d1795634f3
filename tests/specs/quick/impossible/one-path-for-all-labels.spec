# No single downward path covers a tree that branches.
predicate OnPath[List, Tree]
  OnPath[<>, T] := true
  OnPath[a :: U, Leaf] := false
  OnPath[a :: U, Node[L, b, R]] := a = b and (OnPath[U, L] or OnPath[U, R])

spec Tour[T: Tree] -> P: List
  ensures OnPath[P, T] and M[P] = M[T]
