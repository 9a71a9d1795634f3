# Sort in the direction that a flag says.
predicate IsFalling[List]
  IsFalling[<>] := true
  IsFalling[a :: U] := U <= a and IsFalling[U]

predicate IsOrdered[Bool, List]
  IsOrdered[true, X] := IsSorted[X]
  IsOrdered[false, X] := IsFalling[X]

spec Sort[up: Bool, X: List] -> V: List
  ensures M[V] = M[X] and IsOrdered[up, V]
