# Only one side of the disjunction is the output's to meet.
spec Build[X: List] -> S: Tree
  ensures M[S] = M[X] and (IsSearchTree[S] or IsSorted[X])
