data Avl = Tip | Fork[Avl, Elem, Nat, Avl]

function Height[Avl] -> Nat
  Height[Tip] := 0
  Height[Fork[L, a, b, R]] := if Height[R] < Height[L] then Height[L] + 1 else Height[R] + 1

predicate IsAvl[Avl]
  IsAvl[Tip] := true
  IsAvl[Fork[L, a, b, R]] := IsAvl[L] and IsAvl[R] and L <= a and a <= R and b <= 2 and Height[L] + b = Height[R] + 1

spec Insert[a: Elem, T: Avl] -> S: Avl
  requires IsAvl[T]
  ensures M[S] = {a} + M[T] and IsAvl[S]
  cost O(h)
