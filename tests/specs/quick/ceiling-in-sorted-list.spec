# The first element of a sorted list that is at least a, with a flag for whether there is one.
spec Found, Ceiling[a: Elem, X: List] -> f: Bool, c: Elem
  requires IsSorted[X]
  ensures (f implies c in X and a <= c and forall x (x in X and a <= x implies c <= x)) and (not f implies X < a)
