# Decide whether a list repeats an element.
predicate NoDup[List]
  NoDup[<>] := true
  NoDup[h :: T] := NoDup[T] and h not in T

spec Repeats[A: List] -> r: Bool
  ensures r iff not NoDup[A]
