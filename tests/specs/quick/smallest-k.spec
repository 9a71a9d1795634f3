# The k smallest elements, with a list as the counter.
spec Low, High[K: List, A: List] -> P: List, Q: List
  requires Size[K] <= Size[A]
  ensures M[A] = M[P] + M[Q] and P <= Q and Size[P] = Size[K]
