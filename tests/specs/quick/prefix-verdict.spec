# Tell whether one list begins another.
predicate Prefix[List, List]
  Prefix[<>, Y] := true
  Prefix[a :: U, <>] := false
  Prefix[a :: U, b :: V] := a = b and Prefix[U, V]

spec Begins[P: List, X: List] -> yes: Bool
  ensures (yes and Prefix[P, X]) or (not yes and not Prefix[P, X])
