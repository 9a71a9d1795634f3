# Trim a search tree to the closed range from lo to hi.
spec TrimTo[lo: Elem, hi: Elem, T: Tree] -> S: Tree
  requires IsSearchTree[T] and not (hi < lo)
  ensures IsSearchTree[S] and forall x (x in S iff (x in T and lo <= x and x <= hi))
