# Insert into a search tree at the root.
predicate IsRootOf[Elem, Tree]
  IsRootOf[a, Leaf] := false
  IsRootOf[a, Node[L, b, R]] := a = b

spec Add[a: Elem, T: Tree] -> S: Tree
  requires IsSearchTree[T]
  ensures M[S] = {a} + M[T] and IsSearchTree[S] and IsRootOf[a, S]
