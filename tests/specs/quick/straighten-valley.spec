# Sort a list that first falls and then rises.
predicate Valley[List]
  Valley[<>] := true
  Valley[a :: U] := IsSorted[a :: U] or (U <= a and Valley[U])

spec Straighten[X: List] -> Y: List
  requires Valley[X]
  ensures M[Y] = M[X] and IsSorted[Y]
