# Synquid replicate, with a list as the counter.
spec Replicate[N: List, e: Elem] -> R: List
  ensures Size[R] = Size[N] and forall x (x in R implies x = e)
