# Exchange facing elements of two equally long lists so that one lies under the other.
predicate Under[List, List]
  Under[<>, Y] := Y = <>
  Under[a :: U, <>] := false
  Under[a :: U, b :: V] := a <= b and Under[U, V]

spec Lows, Highs[X: List, Y: List] -> A: List, B: List
  requires Size[X] = Size[Y]
  ensures Under[A, B] and Under[A, X] and Under[A, Y] and M[A] + M[B] = M[X] + M[Y]
