# Split a set around a key, and say if it was there.
predicate IsSet[Tree]
  IsSet[Leaf] := true
  IsSet[Node[L, a, R]] := L < a and a < R and IsSet[L] and IsSet[R]

spec Below, Found, Above[a: Elem, T: Tree] -> L: Tree, r: Bool, R: Tree
  requires IsSet[T]
  ensures IsSet[L] and IsSet[R] and (r iff a in T) and forall x (x in L iff x in T and x < a) and forall x (x in R iff x in T and a < x)
