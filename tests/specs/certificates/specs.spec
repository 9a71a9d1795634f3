# Specs whose names, numerals or entailments are unusual for Coq.
spec union[X: List, Y: List] -> V: List
  ensures forall x (x in V iff x in X or x in Y)
spec Differs[a: Elem, X: List] -> V: List ensures V != X
spec count[p: Bool] -> r: Bool requires forall x (p) ensures r and p
spec Bounded[X: List] -> V: List requires Size[X] <= 1000 ensures M[V] = M[X] and Size[V] <= 10000
spec Three[a: Elem, b: Elem, c: Elem, X: List] -> r: Bool
  requires a < b and b < c and a in X and b in X and c in X
  ensures r iff Size[X] >= 3
spec split[X: List, Y: List] -> V: List ensures M[V] = M[union[X, Y]]
spec Again[X: List] -> V: List requires Size[X] <= 300 ensures V = Bounded[X] and Size[V] <= 5000
