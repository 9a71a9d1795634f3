# Separate the greatest of a list and a seed, giving the remainder first.
spec Others, best[X: List, s: Elem] -> U: List, m: Elem
  ensures U <= m and M[m :: U] = M[X] + {s}
