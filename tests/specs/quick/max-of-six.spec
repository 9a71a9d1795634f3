# The greatest of six.
spec max[a: Elem, b: Elem, c: Elem, d: Elem, e: Elem, f: Elem] -> y: Elem
  ensures y in {a, b, c, d, e, f} and {a, b, c, d, e, f} <= y
