# Selection of the maximum, then a falling sort that may use it.
predicate Falling[List]
  Falling[h :: T] := h >= T and Falling[T]
  Falling[<>] := true

spec Others, best[A: List] -> R: List, m: Elem
  requires <> != A
  ensures R <= m and M[A] = M[R] + {m}

spec SortDown[A: List] -> R: List
  ensures Falling[R] and M[A] = M[R]
