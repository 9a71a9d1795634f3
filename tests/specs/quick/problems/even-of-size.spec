predicate IsEven[Tree]
  IsEven[Leaf] := true
  IsEven[Node[L, a, R]] := Size[L] <= Size[R] + 1 and Size[R] <= Size[L] + 1 and IsEven[L] and IsEven[R]

spec Grow[n: Nat, a: Elem] -> T: Tree
  ensures Size[T] = n and IsEven[T]
