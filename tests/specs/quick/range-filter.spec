# The elements between two bounds, and the others.
spec Inside, Outside[lo: Elem, hi: Elem, A: List] -> I: List, O: List
  ensures M[I] + M[O] = M[A] and lo <= I and I <= hi and forall x (x in O implies x < lo or x > hi)
