# Split a search tree that keeps ties on the right.
predicate TiesRight[Tree]
  TiesRight[Leaf] := true
  TiesRight[Node[L, a, R]] := L < a and a <= R and TiesRight[L] and TiesRight[R]

spec Lower, Upper[T: Tree, p: Elem] -> A: Tree, B: Tree
  requires TiesRight[T]
  ensures A < p and p <= B and TiesRight[A] and TiesRight[B] and M[A] + M[B] = M[T]
