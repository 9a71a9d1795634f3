# Give the paddings that bring two lists to one length, at least one of them empty.
spec PadOne, PadTwo[X: List, Y: List] -> A: List, B: List
  ensures Size[X] + Size[A] = Size[Y] + Size[B] and (A = <> or B = <>)
