# Find an element that occurs twice, and what is left.
predicate NoDup[List]
  NoDup[<>] := true
  NoDup[h :: T] := NoDup[T] and h not in T

spec twice, Rest[A: List] -> d: Elem, R: List
  requires not NoDup[A]
  ensures M[A] = {d} + M[R] and d in R
