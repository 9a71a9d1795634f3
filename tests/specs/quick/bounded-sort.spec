# Sort a bounded list downwards, with the bound put in front.
predicate Falling[List]
  Falling[h :: T] := h >= T and Falling[T]
  Falling[<>] := true

spec Cap[A: List, top: Elem] -> R: List
  requires A <= top
  ensures Falling[R] and M[R] = M[top :: A] and Size[R] = Size[A] + 1
