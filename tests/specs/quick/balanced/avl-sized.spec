data Avl = Tip | Fork[Nat, Nat, Avl, Elem, Avl]

function Max[Nat, Nat] -> Nat
  Max[m, n] := if m <= n then n else m

function Height[Avl] -> Nat
  Height[Tip] := 0
  Height[Fork[h, s, L, a, R]] := Max[Height[L], Height[R]] + 1

predicate IsAvl[Avl]
  IsAvl[Tip] := true
  IsAvl[Fork[h, s, L, a, R]] := IsAvl[L] and IsAvl[R] and L <= a and a <= R
    and h = Height[Fork[h, s, L, a, R]] and s = Size[L] + Size[R] + 1
    and (Height[L] = Height[R] or Height[L] = Height[R] + 1 or Height[L] + 1 = Height[R])

spec Insert[a: Elem, T: Avl] -> S: Avl
  requires IsAvl[T]
  ensures M[S] = {a} + M[T] and IsAvl[S]
  cost O(h)
