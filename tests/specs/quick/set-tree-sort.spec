# Build a set tree, list it, then use both to sort without repeats.
predicate Bst[Tree]
  Bst[Leaf] := true
  Bst[Node[L, k, R]] := Bst[L] and Bst[R] and L < k and R > k

predicate Rising[List]
  Rising[<>] := true
  Rising[h :: T] := Rising[T] and T > h

spec Add[T: Tree, e: Elem] -> S: Tree
  requires Bst[T]
  ensures Bst[S] and forall x (x in S iff x in T or x = e)

spec Build[A: List] -> S: Tree
  ensures forall x (x in S iff x in A) and Bst[S]

spec Keys[T: Tree] -> R: List
  requires Bst[T]
  ensures Rising[R] and M[R] = M[T]

spec SetSort[A: List] -> R: List
  ensures Rising[R] and forall x (x in R iff x in A)
