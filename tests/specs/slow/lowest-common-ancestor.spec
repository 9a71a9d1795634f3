# The subtree of a search tree whose root lies between two of its keys.
predicate Sub[Tree, Tree]
  Sub[Leaf, S] := S = Leaf
  Sub[Node[L, a, R], S] := S = Node[L, a, R] or Sub[L, S] or Sub[R, S]
predicate RootIn[Tree, Elem, Elem]
  RootIn[Leaf, p, q] := false
  RootIn[Node[L, a, R], p, q] := p <= a and a <= q
spec Ancestor[p: Elem, q: Elem, T: Tree] -> S: Tree
  requires IsSearchTree[T] and p in T and q in T and p <= q
  ensures Sub[T, S] and RootIn[S, p, q] and p in S and q in S
