# Name two different elements of a list that is not constant.
spec small, large[X: List] -> a: Elem, b: Elem
  requires not forall x (forall y (x in X and y in X implies x = y))
  ensures a in X and b in X and not b <= a
