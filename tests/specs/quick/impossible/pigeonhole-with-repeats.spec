# A longer sorted list need not have an element that the shorter one lacks.
spec Fresh[X: List, Y: List] -> e: Elem
  requires IsSorted[X] and IsSorted[Y] and Size[Y] < Size[X]
  ensures e in X and e not in Y
