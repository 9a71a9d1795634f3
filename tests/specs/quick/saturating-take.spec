# Take as many elements as the counter asks for, or all if there are too few.
predicate Prefix[List, List]
  Prefix[<>, Y] := true
  Prefix[a :: U, <>] := false
  Prefix[a :: U, b :: V] := a = b and Prefix[U, V]

spec TakeUpTo[N: List, X: List] -> Y: List
  ensures Prefix[Y, X] and (Size[Y] = Size[N] or (Y = X and Size[X] < Size[N]))
