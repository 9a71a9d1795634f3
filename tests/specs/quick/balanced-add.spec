# Add to a size-balanced tree.
predicate IsBalanced[Tree]
  IsBalanced[Leaf] := true
  IsBalanced[Node[L, a, R]] := Size[L] <= Size[R] + 1 and Size[R] <= Size[L] + 1 and IsBalanced[L] and IsBalanced[R]

spec Add[a: Elem, T: Tree] -> S: Tree
  requires IsBalanced[T]
  ensures M[S] = {a} + M[T] and IsBalanced[S]
