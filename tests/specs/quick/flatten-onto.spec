# Add the elements of a search tree in front of a sorted list above them.
spec Onto[T: Tree, X: List] -> V: List
  requires IsSearchTree[T] and IsSorted[X] and T <= X
  ensures M[V] = M[T] + M[X] and IsSorted[V]
