# Sort downward after a spec that takes out the greatest element.
predicate Falls[List]
  Falls[<>] := true
  Falls[h :: Z] := Falls[Z] and h >= Z

spec big, Remain[X: List] -> m: Elem, U: List
  requires X != <>
  ensures M[X] = {m} + M[U] and m >= U

spec Select[X: List] -> V: List
  ensures Falls[V] and M[V] = M[X]
