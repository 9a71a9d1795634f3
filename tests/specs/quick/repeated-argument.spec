predicate Onto[List, List, List]
  Onto[<>, Y, V] := V = Y
  Onto[a :: X, Y, V] := Onto[X, a :: Y, V]

spec Both[X: List] -> V: List
  ensures Onto[X, X, V]
