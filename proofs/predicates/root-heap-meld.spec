# Merge two heaps whose order is stated on roots.
predicate Tops[Elem, Tree]
  Tops[a, Leaf] := true
  Tops[a, Node[L, b, R]] := b <= a

predicate IsRootHeap[Tree]
  IsRootHeap[Leaf] := true
  IsRootHeap[Node[L, a, R]] := Tops[a, L] and Tops[a, R] and IsRootHeap[L] and IsRootHeap[R]

spec Meld[S: Tree, T: Tree] -> U: Tree
  requires IsRootHeap[S] and IsRootHeap[T]
  ensures M[U] = M[S] + M[T] and IsRootHeap[U]
