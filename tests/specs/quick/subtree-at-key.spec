# Report whether a search tree holds a key and return the subtree rooted there.
predicate Subtree[Tree, Tree]
  Subtree[S, Leaf] := S = Leaf
  Subtree[S, Node[L, a, R]] := S = Node[L, a, R] or Subtree[S, L] or Subtree[S, R]

predicate RootIs[Tree, Elem]
  RootIs[Leaf, e] := false
  RootIs[Node[L, a, R], e] := a = e

spec Found, Focus[k: Elem, T: Tree] -> hit: Bool, S: Tree
  requires IsSearchTree[T]
  ensures Subtree[S, T] and (hit implies RootIs[S, k]) and (not hit implies k not in T and S = Leaf)
