predicate NoRepeat[List]
  NoRepeat[<>] := true
  NoRepeat[a :: <>] := true
  NoRepeat[a :: b :: U] := a != b and NoRepeat[b :: U]

spec Squeeze[X: List] -> V: List
  ensures NoRepeat[V] and forall x (x in V iff x in X)
