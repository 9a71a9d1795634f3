# Separate the copies of an element from everything else.
spec Copies, Other[X: List, e: Elem] -> U: List, V: List
  ensures M[U] + M[V] = M[X] and e not in V and forall x (x in U implies x = e)
