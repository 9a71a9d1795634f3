# Add an element at the end.
predicate IsLast[Elem, List]
  IsLast[a, <>] := false
  IsLast[a, b :: <>] := a = b
  IsLast[a, b :: c :: U] := IsLast[a, c :: U]

spec Snoc[X: List, a: Elem] -> V: List
  ensures IsLast[a, V] and M[V] = M[X] + {a}
