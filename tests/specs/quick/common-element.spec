# An element of both lists.
spec common[X: List, Y: List] -> a: Elem
  requires not forall x (x in X implies x not in Y)
  ensures a in X and a in Y
