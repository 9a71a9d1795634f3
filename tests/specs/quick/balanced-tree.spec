# A size-balanced (Braun) tree from a list.
predicate Braun[Tree]
  Braun[Leaf] := true
  Braun[Node[L, k, R]] := Size[R] <= Size[L] and Size[L] <= Size[R] + 1 and Braun[L] and Braun[R]

spec Balance[A: List] -> T: Tree
  ensures Braun[T] and M[T] = M[A]
