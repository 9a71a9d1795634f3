# Tell whether a list has no repeats.
predicate Distinct[List]
  Distinct[<>] := true
  Distinct[h :: Z] := h not in Z and Distinct[Z]

spec AllDifferent[X: List] -> r: Bool
  ensures r iff Distinct[X]
