# Insert into a list whose order is stated with a running lower bound.
predicate SortedFrom[Elem, List]
  SortedFrom[p, <>] := true
  SortedFrom[p, h :: Z] := p <= h and SortedFrom[h, Z]

spec Thread[lo: Elem, e: Elem, X: List] -> V: List
  requires SortedFrom[lo, X] and lo <= e
  ensures SortedFrom[lo, V] and M[V] = {e} + M[X]
