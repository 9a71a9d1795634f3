function Count[Elem, List] -> Nat
  Count[x, <>] := 0
  Count[x, a :: U] := Count[x, U] + (if a = x then 1 else 0)

spec Once[X: List] -> V: List
  ensures forall x (Count[x, V] = (if x in X then 1 else 0))
