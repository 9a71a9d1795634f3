# Split a set tree at a key: the smaller keys, whether the key was there, the larger keys.
predicate SetTree[Tree]
  SetTree[Leaf] := true
  SetTree[Node[L, a, R]] := L < a and a < R and SetTree[L] and SetTree[R]
spec Lower, Present, Upper[k: Elem, T: Tree] -> A: Tree, f: Bool, B: Tree
  requires SetTree[T]
  ensures SetTree[Node[A, k, B]] and (f implies M[T] = M[A] + {k} + M[B]) and (not f implies M[T] = M[A] + M[B])
