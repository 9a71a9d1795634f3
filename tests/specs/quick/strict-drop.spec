# Synquid: delete from a strictly sorted list.
predicate Rising[List]
  Rising[<>] := true
  Rising[h :: T] := Rising[T] and T > h

spec Drop[S: List, e: Elem] -> R: List
  requires Rising[S]
  ensures Rising[R] and forall x (x in R iff x != e and x in S)
