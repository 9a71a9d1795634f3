# Pick the greatest of four elements.
spec top[a: Elem, b: Elem, c: Elem, d: Elem] -> m: Elem
  ensures m >= a and m >= b and m >= c and m >= d and (m = a or m = b or m = c or m = d)
