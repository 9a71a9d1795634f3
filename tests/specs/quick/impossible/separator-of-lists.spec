# Two lists in strict order need not have an element of their own strictly between them.
spec Separator[X: List, Y: List] -> e: Elem
  requires X != <> and Y != <> and X < Y
  ensures (e in X or e in Y) and X < e and e <= Y and (Size[Y] > 1 implies e < Y)
