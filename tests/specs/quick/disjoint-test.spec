# Tell whether two lists share no element.
predicate Apart[List, List]
  Apart[<>, Y] := true
  Apart[h :: Z, Y] := h not in Y and Apart[Z, Y]

spec Disjoint[X: List, Y: List] -> r: Bool
  ensures r iff Apart[X, Y]
