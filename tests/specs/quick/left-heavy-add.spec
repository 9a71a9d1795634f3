# Add an element to a tree whose left sides are never the smaller.
predicate LeftHeavy[Tree]
  LeftHeavy[Leaf] := true
  LeftHeavy[Node[L, a, R]] := Size[R] <= Size[L] and LeftHeavy[L] and LeftHeavy[R]

spec Load[e: Elem, T: Tree] -> S: Tree
  requires LeftHeavy[T]
  ensures LeftHeavy[S] and M[S] = M[T] + {e}
