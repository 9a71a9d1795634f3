# Definitions that recurse by a measure, with lemmas and a spec about them.
data Pending = Done | Later[Tree, Pending]

function Interleave[X: List, Y: List] -> List
  decreases Size[X] + Size[Y]
  Interleave[<>, Y] := Y
  Interleave[a :: U, Y] := a :: Interleave[Y, U]

function Waiting[P: Pending] -> Nat
  Waiting[Done] := 0
  Waiting[Later[_, P]] := Waiting[P] + 1

function Visit[T: Tree, P: Pending] -> List
  decreases Size[T] + Size[P], Waiting[P]
  Visit[Leaf, Done] := <>
  Visit[Leaf, Later[T, P]] := Visit[T, P]
  Visit[Node[L, a, R], P] := a :: Visit[L, Later[R, P]]

predicate Alternate[X: List, Y: List]
  decreases Size[X] + Size[Y]
  Alternate[<>, Y] := Y = <>
  Alternate[a :: U, Y] := a <= Y and Alternate[Y, U]

function Least[m: Nat, n: Nat] -> Nat
  decreases m
  Least[m, n] := if n < m then Least[n, m] else m

lemma InterleaveKeepsAll[X: List, Y: List]
  ensures M[Interleave[X, Y]] = M[X] + M[Y]

lemma VisitFindsAll[T: Tree]
  ensures M[Visit[T, Done]] = M[T]

lemma Even[X: List, Y: List]
  requires Alternate[X, Y]
  ensures Size[Y] <= Size[X] and Size[X] <= Size[Y] + 1

spec Mix[X: List, Y: List] -> V: List
  ensures V = Interleave[X, Y]

lemma Low[m: Nat, n: Nat] ensures Least[m, n] <= n
