function Count[Elem, List] -> Nat
  Count[x, <>] := 0
  Count[x, a :: U] := Count[x, U] + (if a = x then 1 else 0)

spec Purge[a: Elem, X: List] -> V: List
  ensures forall x (Count[x, V] = (if x = a then 0 else Count[x, X]))
