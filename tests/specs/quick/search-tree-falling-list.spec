# List a search tree from greatest to least.
predicate Falls[List]
  Falls[<>] := true
  Falls[h :: Z] := Falls[Z] and h >= Z

spec Descend[T: Tree] -> V: List
  requires IsSearchTree[T]
  ensures M[T] = M[V] and Falls[V]
