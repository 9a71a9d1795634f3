spec Range[lo: Elem, hi: Elem, T: Tree] -> V: List
  requires IsSearchTree[T]
  ensures forall x (x in V iff x in T and lo <= x and x <= hi)
  by
    Range[_, _, Leaf] = <>
    Range[lo, hi, Node[_, a, R]] = Range[lo, hi, R] if a < lo
    Range[lo, hi, Node[L, a, _]] = Range[lo, hi, L] if hi < a
    Range[lo, hi, Node[L, a, R]] = Cat[Range[lo, hi, L], a :: Range[lo, hi, R]]
    Cat[<>, Y] = Y
    Cat[a :: U, Y] = a :: Cat[U, Y]
