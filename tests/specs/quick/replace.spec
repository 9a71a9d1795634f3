# Put one element for another.
spec Replace[a: Elem, b: Elem, X: List] -> V: List
  requires a != b
  ensures Size[V] = Size[X] and a not in V and forall x (x != a and x != b implies (x in V iff x in X))
