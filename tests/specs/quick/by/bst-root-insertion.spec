spec Raise[x: Elem, T: Tree] -> S: Tree
  requires IsSearchTree[T]
  ensures M[S] = {x} + M[T] and IsSearchTree[S]
  by
    Raise[x, Leaf] = Node[Leaf, x, Leaf]
    Raise[x, Node[L, a, R]] = Right[Node[Raise[x, L], a, R]] if x < a
    Raise[x, Node[L, a, R]] = Left[Node[L, a, Raise[x, R]]]
    Right[Node[Node[A, a, B], b, C]] = Node[A, a, Node[B, b, C]]
    Right[T] = T
    Left[Node[A, a, Node[B, b, C]]] = Node[Node[A, a, B], b, C]
    Left[T] = T
