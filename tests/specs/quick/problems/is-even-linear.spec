predicate IsEven[Tree]
  IsEven[Leaf] := true
  IsEven[Node[L, a, R]] := Size[L] <= Size[R] + 1 and Size[R] <= Size[L] + 1 and IsEven[L] and IsEven[R]

spec Check[T: Tree] -> r: Bool
  ensures r iff IsEven[T]
  cost O(n)
