# Leon: set insertion in a strictly falling, neighbour-style list.
predicate StepsDown[List]
  StepsDown[<>] := true
  StepsDown[<a>] := true
  StepsDown[a :: b :: T] := StepsDown[b :: T] and a > b

spec Put[A: List, e: Elem] -> R: List
  requires StepsDown[A]
  ensures StepsDown[R] and (e in A implies M[R] = M[A]) and (e not in A implies M[R] = M[A] + {e})
