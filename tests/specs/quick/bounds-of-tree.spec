# The least and the greatest element of a search tree.
spec low, high[T: Tree] -> a: Elem, b: Elem
  requires IsSearchTree[T] and T != Leaf
  ensures a in T and b in T and a <= T and T <= b
