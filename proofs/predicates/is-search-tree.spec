# Is a tree a search tree?
spec Check[T: Tree] -> r: Bool
  ensures r iff IsSearchTree[T]
