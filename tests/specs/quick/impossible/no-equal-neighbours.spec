# Not every list with two different values can be arranged without equal neighbours.
predicate Apart[List, Elem]
  Apart[<>, p] := true
  Apart[a :: U, p] := a != p and Apart[U, a]
spec Start, Spread[X: List] -> a: Elem, U: List
  requires not forall x (forall y (x in X and y in X implies x = y))
  ensures M[a :: U] = M[X] and Apart[U, a]
