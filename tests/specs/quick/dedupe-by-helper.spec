# Remove repeats, with membership written as a user's predicate.
predicate Has[List, Elem]
  Has[<>, p] := false
  Has[h :: Z, p] := h = p or Has[Z, p]

predicate Fresh[List]
  Fresh[<>] := true
  Fresh[h :: Z] := not Has[Z, h] and Fresh[Z]

spec Thin[X: List] -> V: List
  ensures Fresh[V] and forall x (Has[V, x] iff Has[X, x])
