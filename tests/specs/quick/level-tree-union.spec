# Combine two size-balanced trees into one.
predicate Level[Tree]
  Level[Leaf] := true
  Level[Node[L, a, R]] := Size[L] <= Size[R] + 1 and Size[R] <= Size[L] + 1 and Level[L] and Level[R]

spec Unite[A: Tree, B: Tree] -> T: Tree
  requires Level[A] and Level[B]
  ensures Level[T] and M[T] = M[A] + M[B]
