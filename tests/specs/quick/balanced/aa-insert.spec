# An AA tree: levels are stored, and only a right child may share its parent's.
data Aa = Tip | Fork[Aa, Elem, Aa, Nat]

function Level[Aa] -> Nat
  Level[Tip] := 0
  Level[Fork[L, a, R, n]] := n

predicate IsSingle[Aa]
  IsSingle[Tip] := true
  IsSingle[Fork[L, a, R, n]] := Level[R] < n

predicate IsAa[Aa]
  IsAa[Tip] := true
  IsAa[Fork[L, a, R, n]] := IsAa[L] and IsAa[R] and L <= a and a <= R and n = Level[L] + 1
    and (n = Level[R] + 1 or (n = Level[R] and IsSingle[R]))

spec Insert[a: Elem, T: Aa] -> S: Aa
  requires IsAa[T]
  ensures M[S] = {a} + M[T] and IsAa[S]
  cost O(h)
