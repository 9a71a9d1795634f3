# Synquid: duplicate each element, keeping a sorted list sorted.
spec Stutter[A: List] -> R: List
  requires IsSorted[A]
  ensures IsSorted[R] and M[R] = M[A] + M[A]
