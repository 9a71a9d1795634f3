# The members of just one of two lists.
spec Either[X: List, Y: List] -> V: List
  ensures forall x (x in V iff not (x in X iff x in Y))
