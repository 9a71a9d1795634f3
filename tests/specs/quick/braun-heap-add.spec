# Add to a heap kept as a Braun tree.
predicate IsHeap[Tree]
  IsHeap[Leaf] := true
  IsHeap[Node[L, a, R]] := a <= L and a <= R and IsHeap[L] and IsHeap[R]

predicate IsBraun[Tree]
  IsBraun[Leaf] := true
  IsBraun[Node[L, a, R]] := Size[R] <= Size[L] and Size[L] <= Size[R] + 1 and IsBraun[L] and IsBraun[R]

spec Add[a: Elem, T: Tree] -> S: Tree
  requires IsBraun[T] and IsHeap[T]
  ensures M[S] = {a} + M[T] and IsBraun[S] and IsHeap[S]
