# One pass finds the height of a tree or finds that it is out of balance.
data Verdict = Lopsided | Balanced[Nat]

function Max[Nat, Nat] -> Nat
  Max[m, n] := if m <= n then n else m

function Height[Tree] -> Nat
  Height[Leaf] := 0
  Height[Node[L, _, R]] := Max[Height[L], Height[R]] + 1

predicate IsBalanced[Tree]
  IsBalanced[Leaf] := true
  IsBalanced[Node[L, _, R]] := Height[L] <= Height[R] + 1 and Height[R] <= Height[L] + 1 and IsBalanced[L] and IsBalanced[R]

spec Check[T: Tree] -> r: Bool
  ensures r iff IsBalanced[T]
  cost O(n)
  by
    Check[T] = if Measure[T] = Lopsided then false else true
    Measure[Leaf] = Balanced[0]
    Measure[Node[L, _, R]] = Combine[Measure[L], Measure[R]]
    Combine[Balanced[m], Balanced[n]] = Balanced[Max[m, n] + 1] if m <= n + 1 and n <= m + 1
    Combine[_, _] = Lopsided
