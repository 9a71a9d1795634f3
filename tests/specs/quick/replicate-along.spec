# Repeat one element as often as a list is long.
spec Fill[e: Elem, X: List] -> V: List
  ensures Size[V] = Size[X] and forall x (x in V implies x = e)
