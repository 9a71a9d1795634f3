# Halve a unary counter and report whether anything is left over.
spec Half, Odd[N: List] -> H: List, odd: Bool
  ensures (odd implies Size[H] + Size[H] + 1 = Size[N]) and (odd or Size[H] + Size[H] = Size[N])
