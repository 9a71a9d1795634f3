# A weight-biased leftist heap, whose nodes store their sizes.
data Heap = Tip | Fork[Elem, Nat, Heap, Heap]

predicate IsBiased[Heap]
  IsBiased[Tip] := true
  IsBiased[Fork[a, w, L, R]] := IsBiased[L] and IsBiased[R] and a <= L and a <= R
    and w = Size[L] + Size[R] + 1 and Size[R] <= Size[L]

spec Merge[S: Heap, T: Heap] -> U: Heap
  requires IsBiased[S] and IsBiased[T]
  ensures M[U] = M[S] + M[T] and IsBiased[U]
  cost O(h)

spec Insert[a: Elem, T: Heap] -> S: Heap
  requires IsBiased[T]
  ensures M[S] = {a} + M[T] and IsBiased[S]
  cost O(h)

spec least, Rest[T: Heap] -> a: Elem, S: Heap
  requires IsBiased[T] and T != Tip
  ensures M[T] = {a} + M[S] and a <= S and IsBiased[S]
  cost O(h)
