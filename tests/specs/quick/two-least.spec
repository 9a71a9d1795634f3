# The two least elements and the rest.
spec first, second, Rest[X: List] -> a: Elem, b: Elem, U: List
  requires 2 <= Size[X]
  ensures M[X] = {a, b} + M[U] and a <= b and b <= U
