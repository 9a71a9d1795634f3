# Push on a heap in which each node is compared only with its children.
predicate RootAbove[Elem, Tree]
  RootAbove[p, Leaf] := true
  RootAbove[p, Node[L, a, R]] := p <= a

predicate LocalHeap[Tree]
  LocalHeap[Leaf] := true
  LocalHeap[Node[L, a, R]] := RootAbove[a, L] and RootAbove[a, R] and LocalHeap[L] and LocalHeap[R]

spec Push[H: Tree, e: Elem] -> G: Tree
  requires LocalHeap[H]
  ensures M[G] = M[H] + {e} and LocalHeap[G]
