# Insert into a search tree stated with bounds.
predicate IsWithin[Elem, Tree, Elem]
  IsWithin[lo, Leaf, hi] := true
  IsWithin[lo, Node[L, a, R], hi] := lo <= a and a <= hi and IsWithin[lo, L, a] and IsWithin[a, R, hi]

spec Add[lo: Elem, hi: Elem, a: Elem, T: Tree] -> S: Tree
  requires IsWithin[lo, T, hi] and lo <= a and a <= hi
  ensures M[S] = {a} + M[T] and IsWithin[lo, S, hi]
