# Merge two weight-biased leftist heaps.
predicate IsLeftist[Tree]
  IsLeftist[Leaf] := true
  IsLeftist[Node[L, a, R]] := a <= L and a <= R and Size[R] <= Size[L] and IsLeftist[L] and IsLeftist[R]

spec Meld[S: Tree, T: Tree] -> U: Tree
  requires IsLeftist[S] and IsLeftist[T]
  ensures M[U] = M[S] + M[T] and IsLeftist[U]
