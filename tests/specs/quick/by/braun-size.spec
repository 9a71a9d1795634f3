# The size of a Braun tree without visiting every node (Nipkow, chapter 11).
predicate IsBraun[Tree]
  IsBraun[Leaf] := true
  IsBraun[Node[L, _, R]] := Size[R] <= Size[L] and Size[L] <= Size[R] + 1 and IsBraun[L] and IsBraun[R]

spec FastSize[T: Tree] -> n: Nat
  requires IsBraun[T]
  ensures n = Size[T]
  by
    FastSize[Leaf] = 0
    FastSize[Node[L, _, R]] = let m := FastSize[R] in m + m + 1 + Diff[L, m]
    Diff[Leaf, _] = 0
    Diff[Node[_, _, _], 0] = 1
    Diff[Node[L, _, R], n + 1] = if Even[n] then Diff[L, Half[n]] else Diff[R, Half[n]]
    Even[0] = true
    Even[1] = false
    Even[n + 2] = Even[n]
    Half[0] = 0
    Half[1] = 0
    Half[n + 2] = Half[n] + 1
