# Compare the sizes of two trees.
spec NoLarger[S: Tree, T: Tree] -> r: Bool
  ensures r iff Size[S] <= Size[T]
