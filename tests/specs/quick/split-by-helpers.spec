# Split at a pivot with the bounds stated by a user's predicates.
predicate Under[List, Elem]
  Under[<>, p] := true
  Under[h :: Z, p] := h < p and Under[Z, p]

predicate AtLeast[Elem, List]
  AtLeast[p, <>] := true
  AtLeast[p, h :: Z] := p <= h and AtLeast[p, Z]

spec Low, High[p: Elem, X: List] -> U: List, V: List
  ensures Under[U, p] and AtLeast[p, V] and M[X] = M[U] + M[V]
