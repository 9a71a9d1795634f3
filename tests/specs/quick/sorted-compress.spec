# Synquid compress: drop repeats from a sorted list.
predicate Rising[List]
  Rising[<>] := true
  Rising[h :: T] := Rising[T] and T > h

spec Compress[A: List] -> R: List
  requires IsSorted[A]
  ensures forall x (x in A iff x in R) and Rising[R]
