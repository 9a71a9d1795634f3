# Pick an element from two containers that are not both empty.
spec pick[X: List, T: Tree] -> e: Elem
  requires X = <> implies T != Leaf
  ensures e in X or e in T
