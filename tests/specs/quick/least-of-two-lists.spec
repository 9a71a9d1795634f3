# The least element of two lists, not both empty.
spec least[X: List, Y: List] -> a: Elem
  requires X != <> or Y != <>
  ensures a in M[X] + M[Y] and a <= X and a <= Y
