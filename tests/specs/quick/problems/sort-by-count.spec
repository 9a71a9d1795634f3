function Count[Elem, List] -> Nat
  Count[x, <>] := 0
  Count[x, a :: U] := Count[x, U] + (if a = x then 1 else 0)

spec Sort[X: List] -> V: List
  ensures IsSorted[V] and forall x (Count[x, V] = Count[x, X])
