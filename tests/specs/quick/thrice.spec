spec Thrice[a: Elem] -> V: List
  ensures Size[V] = 3 and V <= a and a <= V
