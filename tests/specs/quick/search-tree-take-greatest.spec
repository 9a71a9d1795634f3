# Take the greatest element out of a search tree.
spec Rest, last[T: Tree] -> S: Tree, m: Elem
  requires IsSearchTree[T] and T != Leaf
  ensures IsSearchTree[S] and S <= m and M[S] + {m} = M[T]
