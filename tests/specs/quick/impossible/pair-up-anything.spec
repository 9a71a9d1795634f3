# A list of even length need not consist of equal pairs.
predicate EvenLength[List]
  EvenLength[<>] := true
  EvenLength[<a>] := false
  EvenLength[a :: b :: Z] := EvenLength[Z]

predicate Twins[List]
  Twins[<>] := true
  Twins[<a>] := false
  Twins[a :: b :: Z] := a = b and Twins[Z]

spec Match[X: List] -> V: List
  requires EvenLength[X]
  ensures M[V] = M[X] and Twins[V]
