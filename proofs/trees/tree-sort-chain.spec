# Sort through a search tree, each step able to use those before.
spec Plant[e: Elem, T: Tree] -> S: Tree
  requires IsSearchTree[T]
  ensures M[S] = M[T] + {e} and IsSearchTree[S]

spec Orchard[X: List] -> T: Tree
  ensures IsSearchTree[T] and M[T] = M[X]

spec Harvest[T: Tree] -> V: List
  requires IsSearchTree[T]
  ensures IsSorted[V] and M[V] = M[T]

spec TreeSort[X: List] -> V: List
  ensures IsSorted[V] and M[V] = M[X]
