# The labels on a path from the root of any tree down to a key that it holds.
predicate Path[List, Tree, Elem]
  Path[<>, T, k] := false
  Path[b :: P, Leaf, k] := false
  Path[b :: P, Node[L, a, R], k] := a = b and ((P = <> and a = k) or Path[P, L, k] or Path[P, R, k])
spec PathTo[k: Elem, T: Tree] -> P: List
  requires k in T
  ensures Path[P, T, k]
