predicate IsHeap[Tree]
  IsHeap[Leaf] := true
  IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]
predicate IsBraun[Tree]
  IsBraun[Leaf] := true
  IsBraun[Node[L, a, R]] := Size[R] <= Size[L] and Size[L] <= Size[R] + 1 and IsBraun[L] and IsBraun[R]
spec Push[x: Elem, H: Tree] -> S: Tree
  requires IsHeap[H] and IsBraun[H]
  ensures M[S] = {x} + M[H] and IsHeap[S] and IsBraun[S]
  cost O(h)
  by
    Push[x, Leaf] = Node[Leaf, x, Leaf]
    Push[x, Node[L, a, R]] = if x < a then Node[Push[a, R], x, L] else Node[Push[x, R], a, L]
