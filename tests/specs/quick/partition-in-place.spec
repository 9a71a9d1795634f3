# Put the small elements before the large ones.
predicate IsPartitioned[Elem, List]
  IsPartitioned[p, <>] := true
  IsPartitioned[p, a :: U] := (a <= p and IsPartitioned[p, U]) or p < a :: U

spec Part[p: Elem, X: List] -> V: List
  ensures M[V] = M[X] and IsPartitioned[p, V]
