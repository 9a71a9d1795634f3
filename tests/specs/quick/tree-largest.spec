# The greatest element of any non-empty tree.
spec Largest[T: Tree] -> m: Elem
  requires T != Leaf
  ensures m in T and m >= T
