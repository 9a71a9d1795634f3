# An AVL tree with balance factors for heights, and its element first.
data Lean = Left | Even | Right
data Avl = Nil | Bin[Elem, Avl, Avl, Lean]

function Height[Avl] -> Nat
  Height[Nil] := 0
  Height[Bin[a, L, R, s]] := (if Height[L] <= Height[R] then Height[R] else Height[L]) + 1

predicate IsAvl[Avl]
  IsAvl[Nil] := true
  IsAvl[Bin[a, L, R, s]] := IsAvl[L] and IsAvl[R] and L <= a and a <= R
    and (s = Left implies Height[L] = Height[R] + 1)
    and (s = Even implies Height[L] = Height[R])
    and (s = Right implies Height[R] = Height[L] + 1)

spec Insert[a: Elem, T: Avl] -> S: Avl
  requires IsAvl[T]
  ensures M[S] = {a} + M[T] and IsAvl[S]
  cost O(h)

spec least, Rest[T: Avl] -> a: Elem, S: Avl
  requires IsAvl[T] and T != Nil
  ensures M[T] = {a} + M[S] and a <= S and IsAvl[S]
  cost O(h)
