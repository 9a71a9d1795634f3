# Drop as many elements as another list has.
predicate IsSuffix[List, List]
  IsSuffix[X, <>] := X = <>
  IsSuffix[X, b :: V] := X = b :: V or IsSuffix[X, V]

spec Drop[N: List, X: List] -> V: List
  requires Size[N] <= Size[X]
  ensures IsSuffix[V, X] and Size[V] + Size[N] = Size[X]
