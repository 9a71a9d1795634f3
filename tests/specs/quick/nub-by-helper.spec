# Remove repeats, with membership as a predicate.
predicate IsIn[Elem, List]
  IsIn[a, <>] := false
  IsIn[a, b :: U] := a = b or IsIn[a, U]

predicate IsWithout[List]
  IsWithout[<>] := true
  IsWithout[a :: U] := not IsIn[a, U] and IsWithout[U]

spec Nub[X: List] -> V: List
  ensures IsWithout[V] and forall x (IsIn[x, V] iff IsIn[x, X])
