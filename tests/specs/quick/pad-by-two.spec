spec Pad[a: Elem, X: List] -> V: List
  ensures Size[V] = Size[X] + 2 and forall x (x in V implies x = a or x in X)
