# One element after each of a list.
spec Weave[a: Elem, X: List] -> V: List
  ensures Size[V] = Size[X] + Size[X] and forall x (x in V implies x = a or x in X) and forall x (x in X implies x in V)
