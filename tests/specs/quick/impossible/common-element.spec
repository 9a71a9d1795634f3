# Non-empty lists need not meet.
spec Meet[A: List, T: Tree] -> e: Elem
  requires A != <> and T != Leaf and IsSearchTree[T]
  ensures e in A and e in T
