# Move a key that is present to the front, keeping the order of the others.
predicate Without[List, Elem, List]
  Without[<>, k, Y] := false
  Without[a :: U, k, <>] := a = k and U = <>
  Without[a :: U, k, b :: V] := (a = k and b :: V = U) or (a != k and a = b and Without[U, k, V])
predicate Fronted[List, Elem, List]
  Fronted[<>, k, X] := false
  Fronted[b :: V, k, X] := b = k and Without[X, k, V]
spec ToFront[k: Elem, X: List] -> Y: List
  requires k in X
  ensures Fronted[Y, k, X]
