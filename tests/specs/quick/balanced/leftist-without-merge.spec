data Heap = Tip | Fork[Nat, Heap, Elem, Heap]

function Rank[Heap] -> Nat
  Rank[Tip] := 0
  Rank[Fork[r, L, a, R]] := Rank[R] + 1

predicate IsLeftist[Heap]
  IsLeftist[Tip] := true
  IsLeftist[Fork[r, L, a, R]] := IsLeftist[L] and IsLeftist[R] and a <= L and a <= R
    and r = Rank[R] + 1 and Rank[R] <= Rank[L]

spec Insert[a: Elem, T: Heap] -> S: Heap
  requires IsLeftist[T]
  ensures M[S] = {a} + M[T] and IsLeftist[S]
  cost O(h)

spec least, Rest[T: Heap] -> a: Elem, S: Heap
  requires IsLeftist[T] and T != Tip
  ensures M[T] = {a} + M[S] and a <= S and IsLeftist[S]
  cost O(h)
