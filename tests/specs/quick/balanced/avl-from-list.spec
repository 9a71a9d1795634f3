# An AVL tree from a list.
data Avl = Tip | Fork[Nat, Avl, Elem, Avl]

function Max[Nat, Nat] -> Nat
  Max[m, n] := if m <= n then n else m

function Height[Avl] -> Nat
  Height[Tip] := 0
  Height[Fork[h, L, a, R]] := Max[Height[L], Height[R]] + 1

predicate IsAvl[Avl]
  IsAvl[Tip] := true
  IsAvl[Fork[h, L, a, R]] := IsAvl[L] and IsAvl[R] and L <= a and a <= R
    and h = Max[Height[L], Height[R]] + 1
    and Height[L] <= Height[R] + 1 and Height[R] <= Height[L] + 1

spec Build[X: List] -> T: Avl
  ensures M[T] = M[X] and IsAvl[T]
