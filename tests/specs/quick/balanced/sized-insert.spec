data Sized = Tip | Fork[Nat, Sized, Elem, Sized]

predicate IsSized[Sized]
  IsSized[Tip] := true
  IsSized[Fork[s, L, a, R]] := IsSized[L] and IsSized[R] and L <= a and a <= R
    and s = Size[L] + Size[R] + 1

spec Insert[a: Elem, T: Sized] -> S: Sized
  requires IsSized[T]
  ensures M[S] = {a} + M[T] and IsSized[S]
  cost O(h)

spec Delete[a: Elem, T: Sized] -> S: Sized
  requires IsSized[T] and a in T
  ensures M[T] = {a} + M[S] and IsSized[S]
  cost O(h)

function Below[Elem, Sized] -> Nat
  Below[x, Tip] := 0
  Below[x, Fork[s, L, a, R]] := Below[x, L] + Below[x, R] + (if a < x then 1 else 0)

spec Rank[x: Elem, T: Sized] -> n: Nat
  requires IsSized[T]
  ensures n = Below[x, T]
  cost O(h)
