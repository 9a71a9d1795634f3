# Store a list in a tree that has only left children.
predicate LeftComb[Tree]
  LeftComb[Leaf] := true
  LeftComb[Node[L, a, R]] := R = Leaf and LeftComb[L]

spec Comb[X: List] -> T: Tree
  ensures LeftComb[T] and M[T] = M[X]
