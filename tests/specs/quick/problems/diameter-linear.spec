function Max[Nat, Nat] -> Nat
  Max[m, n] := if m <= n then n else m

function Height[Tree] -> Nat
  Height[Leaf] := 0
  Height[Node[L, a, R]] := Max[Height[L], Height[R]] + 1

function Diameter[Tree] -> Nat
  Diameter[Leaf] := 0
  Diameter[Node[L, a, R]] := Max[Height[L] + Height[R] + 1, Max[Diameter[L], Diameter[R]]]

spec Widest[T: Tree] -> n: Nat
  ensures n = Diameter[T]
  cost O(n)
