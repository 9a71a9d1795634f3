# The head of a neighbour-sorted list is below all the rest.
predicate IsRising[List]
  IsRising[a :: b :: U] := a <= b and IsRising[b :: U]
  IsRising[<>] := true
  IsRising[a :: <>] := true

spec first[X: List] -> a: Elem
  requires IsRising[X] and X != <>
  ensures a in X and a <= X
