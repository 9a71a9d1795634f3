# Merge two falling lists.
predicate Falls[List]
  Falls[<>] := true
  Falls[h :: Z] := Falls[Z] and h >= Z

spec Blend[P: List, Q: List] -> W: List
  requires Falls[Q] and Falls[P]
  ensures Falls[W] and M[P] + M[Q] = M[W]
