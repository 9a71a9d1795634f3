# Synquid take and drop, with a list as the counter.
spec Take, Drop[N: List, A: List] -> P: List, Q: List
  requires Size[N] <= Size[A]
  ensures Size[P] = Size[N] and M[P] + M[Q] = M[A]
