# Sort, with sortedness stated on neighbours.
predicate IsRising[List]
  IsRising[a :: b :: U] := a <= b and IsRising[b :: U]
  IsRising[<>] := true
  IsRising[a :: <>] := true

spec Sort[X: List] -> V: List
  ensures M[V] = M[X] and IsRising[V]
