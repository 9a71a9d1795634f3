# Split a list into a strictly rising set and the surplus copies.
predicate Rising[List]
  Rising[<>] := true
  Rising[h :: T] := Rising[T] and T > h

spec Firsts, Extras[A: List] -> S: List, E: List
  ensures M[S] + M[E] = M[A] and Rising[S] and forall x (x in E implies x in S)
