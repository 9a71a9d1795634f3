spec Dbl[X: List] -> V: List
  ensures Size[V] = Size[X] + Size[X] and forall x (x in V iff x in X)
