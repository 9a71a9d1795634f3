# Repair a queue kept as two stacks, then use the repair to enqueue.
predicate Prefix[List, List]
  Prefix[<>, Y] := true
  Prefix[a :: U, <>] := false
  Prefix[a :: U, b :: V] := a = b and Prefix[U, V]

predicate Reversed[List, List, List]
  Reversed[<>, A, R] := R = A
  Reversed[a :: U, A, R] := Reversed[U, a :: A, R]

spec Flip[X: List, A: List] -> R: List
  ensures Reversed[X, A, R]

spec FixFront, FixBack[F: List, B: List] -> G: List, C: List
  ensures (F != <> and G = F and C = B) or (F = <> and C = <> and Reversed[B, <>, G])

spec PushFront, PushBack[e: Elem, F: List, B: List] -> G: List, C: List
  requires F = <> implies B = <>
  ensures Prefix[F, G] and G != <> and M[G] + M[C] = {e} + M[F] + M[B]
