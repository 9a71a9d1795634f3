# An AVL tree of the built-in type, which stores no heights.
function Height[Tree] -> Nat
  Height[Leaf] := 0
  Height[Node[L, a, R]] := if Height[L] <= Height[R] then Height[R] + 1 else Height[L] + 1

predicate IsLevel[Tree]
  IsLevel[Leaf] := true
  IsLevel[Node[L, a, R]] := IsLevel[L] and IsLevel[R] and Height[L] <= Height[R] + 1 and Height[R] <= Height[L] + 1

spec Insert[a: Elem, T: Tree] -> S: Tree
  requires IsSearchTree[T] and IsLevel[T]
  ensures M[S] = {a} + M[T] and IsSearchTree[S] and IsLevel[S]
