predicate Distinct[List]
  Distinct[<>] := true
  Distinct[a :: U] := a not in U and Distinct[U]
spec Nub[X: List] -> V: List
  ensures Distinct[V] and forall x (x in V iff x in X)
  by
    Nub[<>] = <>
    Nub[a :: U] = a :: Without[a, Nub[U]]
    Without[_, <>] = <>
    Without[x, a :: U] = if x = a then Without[x, U] else a :: Without[x, U]
