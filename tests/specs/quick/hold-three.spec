spec Three[a: Elem, b: Elem, c: Elem] -> V: List
  ensures a in V and b in V and c in V
