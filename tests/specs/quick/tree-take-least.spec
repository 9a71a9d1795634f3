# Take the least element out of any tree.
spec least, Rest[T: Tree] -> a: Elem, S: Tree
  requires T != Leaf
  ensures M[T] = {a} + M[S] and a <= S
