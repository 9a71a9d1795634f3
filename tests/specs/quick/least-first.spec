# Bring the least element to the front.
predicate IsLeastFirst[List]
  IsLeastFirst[<>] := true
  IsLeastFirst[a :: U] := a <= U

spec Front[X: List] -> V: List
  ensures M[V] = M[X] and IsLeastFirst[V]
