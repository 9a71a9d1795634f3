# Insert into a search tree that keeps ties on the left.
predicate TiesLeft[Tree]
  TiesLeft[Leaf] := true
  TiesLeft[Node[L, a, R]] := L <= a and a < R and TiesLeft[L] and TiesLeft[R]

spec Grow[T: Tree, e: Elem] -> S: Tree
  requires TiesLeft[T]
  ensures TiesLeft[S] and M[S] = M[T] + {e}
