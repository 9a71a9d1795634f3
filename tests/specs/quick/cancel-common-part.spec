# Cancel what two lists share, leaving the surplus of each.
spec SurplusOne, SurplusTwo[X: List, Y: List] -> A: List, B: List
  ensures M[X] + M[B] = M[Y] + M[A] and forall x (x not in A or x not in B)
