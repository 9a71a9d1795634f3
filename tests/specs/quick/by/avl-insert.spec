# AVL insertion with stored heights (Nipkow et al.).
data Avl = Tip | Bin[Avl, Elem, Nat, Avl]

function Max[Nat, Nat] -> Nat
  Max[m, n] := if m <= n then n else m

function Height[Avl] -> Nat
  Height[Tip] := 0
  Height[Bin[L, _, _, R]] := Max[Height[L], Height[R]] + 1

predicate IsAvl[Avl]
  IsAvl[Tip] := true
  IsAvl[Bin[L, a, h, R]] := L < a and a < R and IsAvl[L] and IsAvl[R] and h = Max[Height[L], Height[R]] + 1
    and Height[L] <= Height[R] + 1 and Height[R] <= Height[L] + 1

spec Insert[x: Elem, T: Avl] -> S: Avl
  requires IsAvl[T]
  ensures IsAvl[S] and forall y (y in S iff y = x or y in T)
  ensures Height[S] = Height[T] or Height[S] = Height[T] + 1
  by
    Insert[x, Tip] = Bin[Tip, x, 1, Tip]
    Insert[x, Bin[L, a, _, R]] = BalL[Insert[x, L], a, R] if x < a
    Insert[x, Bin[L, a, _, R]] = BalR[L, a, Insert[x, R]] if a < x
    Insert[_, T] = T
    Ht[Tip] = 0
    Ht[Bin[_, _, h, _]] = h
    Mk[L, a, R] = Bin[L, a, Max[Ht[L], Ht[R]] + 1, R]
    BalL[L, c, C] = if Ht[L] = Ht[C] + 2 then RotR[L, c, C] else Mk[L, c, C]
    BalR[A, a, R] = if Ht[R] = Ht[A] + 2 then RotL[A, a, R] else Mk[A, a, R]
    RotR[Bin[A, a, _, B], c, C] = Mk[A, a, Mk[B, c, C]] if Ht[B] <= Ht[A]
    RotR[Bin[A, a, _, Bin[B1, b, _, B2]], c, C] = Mk[Mk[A, a, B1], b, Mk[B2, c, C]]
    RotL[A, a, Bin[B, c, _, C]] = Mk[Mk[A, a, B], c, C] if Ht[B] <= Ht[C]
    RotL[A, a, Bin[Bin[B1, b, _, B2], c, _, C]] = Mk[Mk[A, a, B1], b, Mk[B2, c, C]]
