# Join two sorted lists when the higher one is given first.
spec Stack[Hi: List, Lo: List] -> V: List
  requires IsSorted[Lo] and Hi >= Lo and IsSorted[Hi]
  ensures IsSorted[V] and M[Hi] + M[Lo] = M[V]
