# Wiggle sort: a <= b >= c <= d and so on.
predicate Zigzag[List]
  Zigzag[<>] := true
  Zigzag[<a>] := true
  Zigzag[<a, b>] := a <= b
  Zigzag[a :: b :: c :: T] := a <= b and c <= b and Zigzag[c :: T]

spec Wiggle[A: List] -> R: List
  ensures Zigzag[R] and M[R] = M[A]
