# Order eight elements.
spec Eight[a: Elem, b: Elem, c: Elem, d: Elem, e: Elem] -> V: List
  ensures M[V] = {a, b, c, d, e, a, b, c} and IsSorted[V]
