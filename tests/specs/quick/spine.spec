# A search tree that only goes right.
predicate IsSpine[Tree]
  IsSpine[Leaf] := true
  IsSpine[Node[L, a, R]] := L = Leaf and IsSpine[R]

spec Spine[X: List] -> T: Tree
  ensures M[T] = M[X] and IsSpine[T] and IsSearchTree[T]
