# Arrange a list in rising pairs.
predicate IsZigzag[List]
  IsZigzag[<>] := true
  IsZigzag[a :: <>] := true
  IsZigzag[a :: b :: U] := a <= b and IsZigzag[U]

spec Pairs[X: List] -> V: List
  ensures M[V] = M[X] and IsZigzag[V]
