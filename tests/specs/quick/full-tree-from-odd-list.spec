# Build a tree in which every node has no or two children from a list of odd length.
predicate Odd[List]
  Odd[<>] := false
  Odd[a :: U] := not Odd[U]
predicate Full[Tree]
  Full[Leaf] := true
  Full[Node[L, a, R]] := (L = Leaf iff R = Leaf) and Full[L] and Full[R]
spec Grow[X: List] -> T: Tree
  requires Odd[X]
  ensures Full[T] and M[T] = M[X]
