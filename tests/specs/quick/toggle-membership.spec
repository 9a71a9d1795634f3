# Add the key to a strictly sorted list if it is absent, and remove it if it is present.
predicate Strict[List]
  Strict[<>] := true
  Strict[a :: U] := a < U and Strict[U]
spec Toggle[k: Elem, X: List] -> Y: List
  requires Strict[X]
  ensures Strict[Y] and (k in Y iff k not in X) and forall x (x != k implies (x in Y iff x in X))
