# The two smallest elements and the rest.
spec first, second, Rest[A: List] -> a: Elem, b: Elem, R: List
  requires Size[A] >= 2
  ensures a <= b and b <= R and M[A] = {a, b} + M[R]
