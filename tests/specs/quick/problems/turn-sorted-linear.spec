predicate IsFalling[List]
  IsFalling[<>] := true
  IsFalling[a :: U] := U <= a and IsFalling[U]

spec Turn[X: List] -> V: List
  requires IsSorted[X]
  ensures M[V] = M[X] and IsFalling[V]
  cost O(n)
