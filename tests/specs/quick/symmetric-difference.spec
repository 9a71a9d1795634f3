# Symmetric difference of strictly rising lists.
predicate Rising[List]
  Rising[<>] := true
  Rising[h :: T] := Rising[T] and T > h

spec Xor[A: List, B: List] -> R: List
  requires Rising[A] and Rising[B]
  ensures Rising[R] and forall x (x in R iff not (x in A iff x in B))
