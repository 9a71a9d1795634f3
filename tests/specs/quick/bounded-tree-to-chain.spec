# Flatten a search tree stated with bounds into a chain stated with bounds.
predicate Bst[Tree, Elem, Elem]
  Bst[Leaf, lo, hi] := lo <= hi
  Bst[Node[L, a, R], lo, hi] := Bst[L, lo, a] and Bst[R, a, hi]
predicate Chain[List, Elem, Elem]
  Chain[<>, lo, hi] := lo <= hi
  Chain[a :: U, lo, hi] := lo <= a and Chain[U, a, hi]
spec Keys[lo: Elem, hi: Elem, T: Tree] -> X: List
  requires Bst[T, lo, hi]
  ensures Chain[X, lo, hi] and M[X] = M[T]
