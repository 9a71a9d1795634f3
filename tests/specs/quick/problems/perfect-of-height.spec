function Max[Nat, Nat] -> Nat
  Max[m, n] := if m <= n then n else m

function Height[Tree] -> Nat
  Height[Leaf] := 0
  Height[Node[L, a, R]] := Max[Height[L], Height[R]] + 1

predicate IsPerfect[Tree]
  IsPerfect[Leaf] := true
  IsPerfect[Node[L, a, R]] := Height[L] = Height[R] and IsPerfect[L] and IsPerfect[R]

spec Grow[n: Nat, a: Elem] -> T: Tree
  ensures Height[T] = n and IsPerfect[T]
