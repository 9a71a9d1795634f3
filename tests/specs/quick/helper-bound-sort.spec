# Sort under a predicate that calls a two-argument helper.
predicate AtLeast[Elem, List]
  AtLeast[p, <>] := true
  AtLeast[p, h :: Z] := p <= h and AtLeast[p, Z]

predicate Ordered[List]
  Ordered[<>] := true
  Ordered[h :: Z] := AtLeast[h, Z] and Ordered[Z]

spec Tidy[X: List] -> V: List
  ensures M[V] = M[X] and Ordered[V]
