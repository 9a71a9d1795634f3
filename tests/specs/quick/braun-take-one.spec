# Take some element out of a Braun tree and keep its shape rule.
predicate Braun[Tree]
  Braun[Leaf] := true
  Braun[Node[L, a, R]] := Size[R] <= Size[L] and Size[L] <= Size[R] + 1 and Braun[L] and Braun[R]

spec some, Shrink[T: Tree] -> e: Elem, S: Tree
  requires Braun[T] and T != Leaf
  ensures M[T] = {e} + M[S] and Braun[S]
