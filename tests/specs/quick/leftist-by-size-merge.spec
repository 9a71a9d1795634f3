# Merge two weight-biased leftist heaps.
predicate Leftist[Tree]
  Leftist[Leaf] := true
  Leftist[Node[L, a, R]] := a <= L and a <= R and Size[R] <= Size[L] and Leftist[L] and Leftist[R]
spec Meld[A: Tree, B: Tree] -> H: Tree
  requires Leftist[A] and Leftist[B]
  ensures Leftist[H] and M[H] = M[A] + M[B]
