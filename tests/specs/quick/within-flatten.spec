# Read a search tree stated with bounds.
predicate IsWithin[Elem, Tree, Elem]
  IsWithin[lo, Leaf, hi] := true
  IsWithin[lo, Node[L, a, R], hi] := lo <= a and a <= hi and IsWithin[lo, L, a] and IsWithin[a, R, hi]

spec Read[lo: Elem, hi: Elem, T: Tree] -> V: List
  requires IsWithin[lo, T, hi]
  ensures M[V] = M[T] and IsSorted[V]
