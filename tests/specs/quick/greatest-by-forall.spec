# Find the greatest element of a list, stated with a quantifier.
spec peak[X: List] -> m: Elem
  requires 1 <= Size[X]
  ensures m in X and forall x (x in X implies x <= m)
