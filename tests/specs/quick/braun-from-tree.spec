# Reshape any tree into a Braun tree.
predicate Braun[Tree]
  Braun[Leaf] := true
  Braun[Node[L, a, R]] := Size[R] <= Size[L] and Size[L] <= Size[R] + 1 and Braun[L] and Braun[R]

spec Reshape[T: Tree] -> S: Tree
  ensures Braun[S] and M[S] = M[T]
