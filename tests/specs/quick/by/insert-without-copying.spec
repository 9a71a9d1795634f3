# Set insertion that returns the old tree if the item is there already (Okasaki, exercise 2.3).
data Outcome = Present | Grown[Tree]

predicate IsBst[Tree]
  IsBst[Leaf] := true
  IsBst[Node[L, a, R]] := L < a and a < R and IsBst[L] and IsBst[R]

spec Insert[x: Elem, T: Tree] -> S: Tree
  requires IsBst[T]
  ensures IsBst[S] and forall y (y in S iff y = x or y in T)
  ensures x in T implies S = T
  cost O(h)
  by
    Insert[x, T] = Handle[Ins[x, T], T]
    Handle[Present, T] = T
    Handle[Grown[S], _] = S
    Ins[x, Leaf] = Grown[Node[Leaf, x, Leaf]]
    Ins[x, Node[L, a, R]] = if x < a then Left[Ins[x, L], a, R] else if a < x then Right[L, a, Ins[x, R]] else Present
    Left[Present, _, _] = Present
    Left[Grown[L], a, R] = Grown[Node[L, a, R]]
    Right[_, _, Present] = Present
    Right[L, a, Grown[R]] = Grown[Node[L, a, R]]
