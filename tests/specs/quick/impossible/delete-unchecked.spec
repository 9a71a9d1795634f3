# An absent element cannot be taken out.
spec Take[e: Elem, X: List] -> V: List
  requires X != <>
  ensures M[X] = M[V] + {e}
