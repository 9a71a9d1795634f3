# Insert into a reversed search tree.
predicate Mirrored[Tree]
  Mirrored[Leaf] := true
  Mirrored[Node[L, k, R]] := L >= k and k >= R and Mirrored[L] and Mirrored[R]

spec Plant[T: Tree, e: Elem] -> S: Tree
  requires Mirrored[T]
  ensures Mirrored[S] and {e} + M[T] = M[S]
