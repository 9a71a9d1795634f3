# Turn a search tree into a reversed one.
predicate Mirrored[Tree]
  Mirrored[Leaf] := true
  Mirrored[Node[L, k, R]] := L >= k and k >= R and Mirrored[L] and Mirrored[R]

spec Flip[T: Tree] -> S: Tree
  requires IsSearchTree[T]
  ensures Mirrored[S] and M[S] = M[T] and Size[S] = Size[T]
