# The goal unfolds to the spec again, on an argument that has grown. The smallest witness would need a hard lemma.
predicate Pours[List, List, List]
  Pours[<>, Y, V] := V = Y
  Pours[a :: U, Y, V] := Pours[U, a :: Y, V]

predicate PourAlike[List, List, List, List]
  PourAlike[<>, Y, V, W] := Pours[V, W, Y]
  PourAlike[a :: U, Y, V, W] := PourAlike[U, a :: Y, V, W]

spec Near, Far[X: List, Y: List] -> V: List, W: List
  ensures PourAlike[X, Y, V, W] and (V = <> implies W = <>)
