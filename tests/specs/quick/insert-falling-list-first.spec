# Insert into a falling list that is the first argument.
predicate Falls[List]
  Falls[<>] := true
  Falls[h :: Z] := Falls[Z] and h >= Z

spec Place[Z: List, e: Elem] -> W: List
  requires Falls[Z]
  ensures Falls[W] and M[Z] + {e} = M[W]
