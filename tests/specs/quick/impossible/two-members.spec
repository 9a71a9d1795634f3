# A list need not have two different members.
spec one, other[X: List] -> a: Elem, b: Elem
  requires 2 <= Size[X]
  ensures a in X and b in X and a != b
