# Synquid: insert into a list without repeats.
predicate NoDup[List]
  NoDup[<>] := true
  NoDup[h :: T] := NoDup[T] and h not in T

spec Add[S: List, e: Elem] -> R: List
  requires NoDup[S]
  ensures forall x (x in R iff x = e or x in S) and NoDup[R]
