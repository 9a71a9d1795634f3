# An even length does not make a list two copies of one multiset.
spec Single[X: List] -> Y: List
  requires Size[X] = 2 or Size[X] = 4
  ensures M[X] = M[Y] + M[Y]
