# Halve a list, giving any odd element to the second part.
spec Short, Long[Z: List] -> P: List, Q: List
  ensures Size[Q] <= 1 + Size[P] and Size[P] <= Size[Q] and M[Q] + M[P] = M[Z]
