# Rearrange a list so that each successive pair falls.
predicate PairsFall[List]
  PairsFall[<>] := true
  PairsFall[<a>] := true
  PairsFall[a :: b :: Z] := b <= a and PairsFall[Z]

spec Couple[X: List] -> V: List
  ensures PairsFall[V] and M[V] = M[X]
