# Insert two elements into a sorted list.
predicate Rises[List]
  Rises[h :: Z] := Rises[Z] and Z >= h
  Rises[<>] := true

spec Both[a: Elem, X: List, b: Elem] -> V: List
  requires Rises[X]
  ensures M[V] = {a, b} + M[X] and Rises[V]
