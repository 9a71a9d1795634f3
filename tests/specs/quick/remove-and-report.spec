# Remove one occurrence, and tell whether there was one.
spec found, Without[A: List, e: Elem] -> f: Bool, R: List
  ensures (f iff e in A) and (f implies M[A] = M[R] + {e}) and (not f implies R = A)
