# Two lists without repeats may still overlap.
predicate NoDup[List]
  NoDup[<>] := true
  NoDup[h :: T] := NoDup[T] and h not in T

spec Join[A: List, B: List] -> R: List
  requires NoDup[A] and NoDup[B]
  ensures NoDup[R] and M[R] = M[A] + M[B]
