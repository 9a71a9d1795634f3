# All copies of the least element, and the rest.
predicate IsConstant[List]
  IsConstant[<>] := true
  IsConstant[a :: <>] := true
  IsConstant[a :: b :: U] := a = b and IsConstant[b :: U]

spec Least, Others[X: List] -> U: List, V: List
  requires X != <>
  ensures M[X] = M[U] + M[V] and U != <> and IsConstant[U] and U < V
