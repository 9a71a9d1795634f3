# Recover a list from a copy in which every element is written twice in a row.
predicate Twinned[List]
  Twinned[<>] := true
  Twinned[<a>] := false
  Twinned[a :: b :: U] := a = b and Twinned[U]

spec Single[X: List] -> Y: List
  requires Twinned[X]
  ensures M[Y] + M[Y] = M[X]
