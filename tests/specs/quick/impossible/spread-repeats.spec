# Equal elements cannot always be kept apart.
predicate IsCompressed[List]
  IsCompressed[<>] := true
  IsCompressed[a :: <>] := true
  IsCompressed[a :: b :: U] := a != b and IsCompressed[b :: U]

spec Spread[X: List] -> V: List
  ensures M[V] = M[X] and IsCompressed[V]
