data Avl = Tip | Fork[Nat, Avl, Elem, Avl]

function Max[Nat, Nat] -> Nat
  Max[0, n] := n
  Max[m + 1, 0] := m + 1
  Max[m + 1, n + 1] := Max[m, n] + 1

function Height[Avl] -> Nat
  Height[Tip] := 0
  Height[Fork[h, L, a, R]] := Max[Height[L], Height[R]] + 1

predicate IsAvl[Avl]
  IsAvl[Tip] := true
  IsAvl[Fork[h, L, a, R]] := IsAvl[L] and IsAvl[R] and L <= a and a <= R
    and h = Max[Height[L], Height[R]] + 1
    and Height[L] <= Height[R] + 1 and Height[R] <= Height[L] + 1

spec Insert[a: Elem, T: Avl] -> S: Avl
  requires IsAvl[T]
  ensures M[S] = {a} + M[T] and IsAvl[S]
