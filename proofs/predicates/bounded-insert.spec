# Insert into a list that rises from a bound.
predicate IsFrom[Elem, List]
  IsFrom[a, <>] := true
  IsFrom[a, b :: U] := a <= b and IsFrom[b, U]

spec Insert[lo: Elem, a: Elem, X: List] -> V: List
  requires IsFrom[lo, X] and lo <= a
  ensures M[V] = {a} + M[X] and IsFrom[lo, V]
