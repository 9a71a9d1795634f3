data Heap = Tip | Fork[Elem, Heap, Heap]

predicate IsBraun[Heap]
  IsBraun[Tip] := true
  IsBraun[Fork[a, L, R]] := IsBraun[L] and IsBraun[R] and a <= L and a <= R and Size[R] <= Size[L] and Size[L] <= Size[R] + 1

spec Insert[a: Elem, T: Heap] -> S: Heap
  requires IsBraun[T]
  ensures M[S] = {a} + M[T] and IsBraun[S]
  cost O(h)
