# Count the empty subtrees of a tree as a list of tokens.
spec Leaves[t: Elem, T: Tree] -> N: List
  ensures Size[T] + 1 = Size[N] and N <= t and t <= N
