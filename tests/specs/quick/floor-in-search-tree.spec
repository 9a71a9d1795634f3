# Find the greatest element of a search tree that does not pass a bound.
spec floor[p: Elem, T: Tree] -> m: Elem
  requires IsSearchTree[T] and not p < T
  ensures m in T and m <= p and forall x (x in T and x <= p implies x <= m)
