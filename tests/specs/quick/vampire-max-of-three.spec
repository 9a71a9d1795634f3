# Vampire: the greatest of three elements.
spec Max3[a: Elem, b: Elem, c: Elem] -> m: Elem
  ensures m >= a and m >= b and m >= c and (m = a or m = b or m = c)
