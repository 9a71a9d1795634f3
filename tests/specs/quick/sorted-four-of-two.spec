spec Two[a: Elem, b: Elem] -> V: List
  ensures Size[V] = 4 and a in V and b in V and IsSorted[V]
