# Cut a list where it first reaches a bound.
predicate IsAppend[List, List, List]
  IsAppend[<>, Y, Z] := Y = Z
  IsAppend[a :: U, Y, <>] := false
  IsAppend[a :: U, Y, b :: W] := a = b and IsAppend[U, Y, W]

spec Before, After[p: Elem, X: List] -> U: List, V: List
  requires IsSorted[X]
  ensures IsAppend[U, V, X] and U < p and p <= V
