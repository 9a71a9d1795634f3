# The least element of any tree.
spec least[T: Tree] -> a: Elem
  requires T != Leaf
  ensures a in T and a <= T
