# Pop a heap kept as a Braun tree.
predicate IsHeap[Tree]
  IsHeap[Leaf] := true
  IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]

predicate IsBraun[Tree]
  IsBraun[Leaf] := true
  IsBraun[Node[L, a, R]] := Size[R] <= Size[L] and Size[L] <= Size[R] + 1 and IsBraun[L] and IsBraun[R]

spec top, Pop[T: Tree] -> a: Elem, S: Tree
  requires IsBraun[T] and IsHeap[T] and T != Leaf
  ensures M[T] = {a} + M[S] and a <= S and IsBraun[S] and IsHeap[S]
