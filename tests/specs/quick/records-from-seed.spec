# Keep the running records: elements larger than the seed and all before them.
predicate Records[List, Elem, List]
  Records[<>, m, Y] := Y = <>
  Records[a :: U, m, <>] := a <= m and Records[U, m, <>]
  Records[a :: U, m, b :: V] := (m < a implies a = b and Records[U, a, V]) and (a <= m implies Records[U, m, b :: V])
predicate RisesFrom[List, Elem]
  RisesFrom[<>, m] := true
  RisesFrom[a :: U, m] := m < a and RisesFrom[U, a]
spec Highs[m: Elem, X: List] -> Y: List
  ensures Records[X, m, Y] and RisesFrom[Y, m]
