# Rearrange a list so that each block of three has its greatest in the middle.
predicate Peaks[List]
  Peaks[<>] := true
  Peaks[<a>] := true
  Peaks[<a, b>] := true
  Peaks[a :: b :: c :: U] := a <= b and c <= b and Peaks[U]

spec Ridge[X: List] -> Y: List
  ensures Peaks[Y] and M[X] = M[Y]
