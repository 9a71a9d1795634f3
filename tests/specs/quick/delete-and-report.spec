# Delete one copy if there is one and say whether there was.
spec Found, Rest[e: Elem, X: List] -> r: Bool, V: List
  ensures (r iff e in X) and (r implies M[X] = {e} + M[V]) and (not r implies M[V] = M[X])
