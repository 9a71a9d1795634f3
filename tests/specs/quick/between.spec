# The elements in a range, sorted.
spec Range[a: Elem, b: Elem, T: Tree] -> V: List
  requires IsSearchTree[T]
  ensures IsSorted[V] and forall x (x in V iff x in T and a <= x and x <= b)
