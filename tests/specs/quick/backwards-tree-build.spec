# Build a search tree with the large elements on the left.
predicate Backwards[Tree]
  Backwards[Leaf] := true
  Backwards[Node[L, a, R]] := R <= a and a <= L and Backwards[L] and Backwards[R]

spec Raise[X: List] -> T: Tree
  ensures Backwards[T] and M[X] = M[T]
