# Cap every label of a search tree at a ceiling, keeping size and order.
spec Cap[c: Elem, T: Tree] -> S: Tree
  requires IsSearchTree[T]
  ensures IsSearchTree[S] and Size[S] = Size[T] and S <= c and forall x (x < c implies (x in S iff x in T))
