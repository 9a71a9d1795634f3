# Insert into a list whose order is stated on neighbours.
predicate StepsUp[List]
  StepsUp[<>] := true
  StepsUp[a :: <>] := true
  StepsUp[a :: b :: Z] := a <= b and StepsUp[b :: Z]

spec Slot[e: Elem, X: List] -> V: List
  requires StepsUp[X]
  ensures StepsUp[V] and M[V] = M[X] + {e}
