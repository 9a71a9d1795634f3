# Count the nodes of a tree as a list of copies of a token.
spec Tally[T: Tree, t: Elem] -> N: List
  ensures Size[N] = Size[T] and forall x (x in N implies x = t)
