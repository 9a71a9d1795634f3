# Move elements between two lists until their lengths differ by at most one; leave them alone if they agree.
spec Fst, Snd[X: List, Y: List] -> U: List, V: List
  ensures M[U] + M[V] = M[X] + M[Y] and Size[U] <= Size[V] + 1 and Size[V] <= Size[U] + 1 and (Size[X] = Size[Y] implies U = X and V = Y)
