# Rearrange one list so that the elements above a pivot come last.
predicate Pivoted[Elem, List]
  Pivoted[p, <>] := true
  Pivoted[p, h :: Z] := (p < h implies p < Z) and Pivoted[p, Z]

spec Sift[p: Elem, X: List] -> V: List
  ensures M[V] = M[X] and Pivoted[p, V]
