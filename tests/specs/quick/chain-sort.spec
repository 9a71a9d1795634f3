# Sort, with sortedness stated through a running lower bound.
predicate IsFrom[Elem, List]
  IsFrom[a, <>] := true
  IsFrom[a, b :: U] := a <= b and IsFrom[b, U]

predicate IsChain[List]
  IsChain[<>] := true
  IsChain[a :: U] := IsFrom[a, U]

spec Sort[X: List] -> V: List
  ensures M[V] = M[X] and IsChain[V]
