spec Four[a: Elem, b: Elem, c: Elem, d: Elem] -> V: List
  ensures a in V and b in V and c in V and d in V
