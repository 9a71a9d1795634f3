# Return the larger or the smaller element as a flag asks.
spec pick[big: Bool, a: Elem, b: Elem] -> c: Elem
  ensures c in <a, b> and (big implies {a, b} <= c) and (not big implies c <= {a, b})
