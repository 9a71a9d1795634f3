# Halve a list of even length.
predicate IsEven[List]
  IsEven[<>] := true
  IsEven[a :: U] := not IsEven[U]

spec Left, Right[X: List] -> U: List, V: List
  requires IsEven[X]
  ensures M[X] = M[U] + M[V] and Size[U] = Size[V]
