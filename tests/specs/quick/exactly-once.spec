# Keep the elements that occur exactly once.
predicate Twice[List, Elem]
  Twice[<>, x] := false
  Twice[a :: U, x] := (a = x and x in U) or Twice[U, x]
spec Loners[X: List] -> Y: List
  ensures forall x (x in Y iff x in X and not Twice[X, x])
