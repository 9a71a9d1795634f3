# Sort under a user's predicate whose clauses and conjuncts are swapped.
predicate Rises[List]
  Rises[h :: Z] := Rises[Z] and Z >= h
  Rises[<>] := true

spec Arrange[Items: List] -> Out: List
  ensures Rises[Out] and M[Items] = M[Out]
