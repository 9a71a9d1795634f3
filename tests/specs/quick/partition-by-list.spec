# Part a list by membership in another.
spec Inside, Outside[X: List, Y: List] -> U: List, V: List
  ensures M[X] = M[U] + M[V] and forall x (x in U implies x in Y) and forall x (x in V implies x not in Y)
