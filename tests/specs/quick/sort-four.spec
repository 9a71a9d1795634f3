# Order four elements.
spec Four[a: Elem, b: Elem, c: Elem, d: Elem] -> V: List
  ensures M[V] = {a, b, c, d} and IsSorted[V]
