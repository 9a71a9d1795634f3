# The last element.
predicate IsLast[Elem, List]
  IsLast[a, <>] := false
  IsLast[a, b :: <>] := a = b
  IsLast[a, b :: c :: U] := IsLast[a, c :: U]

spec last[X: List] -> a: Elem
  requires X != <>
  ensures IsLast[a, X]
