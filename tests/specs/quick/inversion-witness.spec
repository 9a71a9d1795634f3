# An unsorted list has two neighbours in the wrong order.
predicate StartsWith[List, Elem]
  StartsWith[<>, b] := false
  StartsWith[c :: U, b] := c = b
predicate Adjacent[List, Elem, Elem]
  Adjacent[<>, a, b] := false
  Adjacent[c :: U, a, b] := (c = a and StartsWith[U, b]) or Adjacent[U, a, b]
spec High, Low[X: List] -> a: Elem, b: Elem
  requires not IsSorted[X]
  ensures Adjacent[X, a, b] and b < a
