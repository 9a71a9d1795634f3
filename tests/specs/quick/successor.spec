# The least element above a bound.
spec next[a: Elem, X: List] -> y: Elem
  requires not X <= a
  ensures y in X and a < y and forall x (x in X and a < x implies y <= x)
