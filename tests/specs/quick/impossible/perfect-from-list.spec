# Not every length fills a perfect tree.
predicate Perfect[Tree]
  Perfect[Leaf] := true
  Perfect[Node[L, a, R]] := Size[L] = Size[R] and Perfect[L] and Perfect[R]

spec Fill[X: List] -> T: Tree
  ensures M[T] = M[X] and Perfect[T]
