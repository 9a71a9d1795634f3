# Find the least element of a list that is at or above a key, given that one exists.
spec ceiling[k: Elem, X: List] -> c: Elem
  requires not X < k
  ensures c in X and k <= c and forall x (x in X implies x < k or c <= x)
