# A prefix as long as another list.
predicate IsPrefix[List, List]
  IsPrefix[<>, Y] := true
  IsPrefix[a :: U, <>] := false
  IsPrefix[a :: U, b :: V] := a = b and IsPrefix[U, V]

spec Take[N: List, X: List] -> V: List
  requires Size[N] <= Size[X]
  ensures IsPrefix[V, X] and Size[V] = Size[N]
