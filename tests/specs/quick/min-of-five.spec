# Pick the least of five elements.
spec bottom[a: Elem, b: Elem, c: Elem, d: Elem, e: Elem] -> m: Elem
  ensures m in {a, b, c, d, e} and m <= {a, b, c, d, e}
