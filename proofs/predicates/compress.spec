# Leave no equal neighbours.
predicate IsCompressed[List]
  IsCompressed[<>] := true
  IsCompressed[a :: <>] := true
  IsCompressed[a :: b :: U] := a != b and IsCompressed[b :: U]

spec Compress[X: List] -> V: List
  ensures IsCompressed[V] and forall x (x in V iff x in X)
