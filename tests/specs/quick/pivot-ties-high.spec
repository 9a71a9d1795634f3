# Split at a pivot, sending ties to the upper part.
spec Upper, Lower[X: List, p: Elem] -> H: List, K: List
  ensures p <= H and K < p and M[H] + M[K] = M[X]
