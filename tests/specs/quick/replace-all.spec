# Replace every a by b, keeping the length.
spec Replace[a: Elem, b: Elem, A: List] -> R: List
  ensures Size[R] = Size[A] and forall x (x in R iff (x in A and x != a) or (x = b and a in A))
