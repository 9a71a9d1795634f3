# Two search trees that are not disjoint share a least common key.
spec LeastShared[S: Tree, T: Tree] -> e: Elem
  requires IsSearchTree[S] and IsSearchTree[T] and not forall x (x not in S or x not in T)
  ensures e in S and e in T and forall y (y in S and y in T implies e <= y)
