spec FourT[a: Elem, b: Elem, c: Elem, d: Elem] -> V: Tree
  ensures a in V and b in V and c in V and d in V
