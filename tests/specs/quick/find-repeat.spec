# An element that occurs twice.
predicate IsUnique[List]
  IsUnique[<>] := true
  IsUnique[a :: U] := a not in U and IsUnique[U]

spec repeated, Others[X: List] -> a: Elem, U: List
  requires not IsUnique[X]
  ensures M[X] = {a, a} + M[U]
