# The least value and the next larger value of a list that is not constant.
spec First, Second[X: List] -> a: Elem, b: Elem
  requires not forall x (forall y (x in X and y in X implies x = y))
  ensures a in X and b in X and a < b and forall x (x in X implies x = a or b <= x)
