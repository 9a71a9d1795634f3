# Extend a list at its far end, described by a prefix and a multiset.
predicate Prefix[List, List]
  Prefix[<>, Y] := true
  Prefix[a :: U, <>] := false
  Prefix[a :: U, b :: V] := a = b and Prefix[U, V]

spec Snoc[X: List, e: Elem] -> Y: List
  ensures Prefix[X, Y] and M[e :: X] = M[Y]
