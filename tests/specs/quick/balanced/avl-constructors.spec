data Avl = Tip | LeanLeft[Avl, Elem, Avl] | Level[Avl, Elem, Avl] | LeanRight[Avl, Elem, Avl]

function Height[Avl] -> Nat
  Height[Tip] := 0
  Height[LeanLeft[L, a, R]] := Height[L] + 1
  Height[Level[L, a, R]] := Height[L] + 1
  Height[LeanRight[L, a, R]] := Height[R] + 1

predicate IsAvl[Avl]
  IsAvl[Tip] := true
  IsAvl[LeanLeft[L, a, R]] := IsAvl[L] and IsAvl[R] and L <= a and a <= R and Height[L] = Height[R] + 1
  IsAvl[Level[L, a, R]] := IsAvl[L] and IsAvl[R] and L <= a and a <= R and Height[L] = Height[R]
  IsAvl[LeanRight[L, a, R]] := IsAvl[L] and IsAvl[R] and L <= a and a <= R and Height[R] = Height[L] + 1

spec Insert[a: Elem, T: Avl] -> S: Avl
  requires IsAvl[T]
  ensures M[S] = {a} + M[T] and IsAvl[S]
  cost O(h)

spec greatest, Front[T: Avl] -> a: Elem, S: Avl
  requires IsAvl[T] and T != Tip
  ensures M[T] = {a} + M[S] and S <= a and IsAvl[S]
  cost O(h)
