# A strict list cannot be longer than its members allow.
predicate IsStrict[List]
  IsStrict[<>] := true
  IsStrict[a :: U] := a < U and IsStrict[U]

spec Longer[X: List] -> V: List
  requires X != <>
  ensures IsStrict[V] and Size[V] = Size[X] + 1 and forall x (x in V implies x in X)
