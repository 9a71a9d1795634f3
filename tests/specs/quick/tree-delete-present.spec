# Remove an element that is in some tree.
spec Remove[a: Elem, T: Tree] -> S: Tree
  requires a in T
  ensures M[T] = {a} + M[S]
