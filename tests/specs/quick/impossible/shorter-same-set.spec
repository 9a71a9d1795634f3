# A list without repeats cannot get shorter and keep its elements.
spec Shrink[A: List] -> R: List
  requires Size[A] >= 3
  ensures Size[R] < Size[A] and forall x (x in R iff x in A)
