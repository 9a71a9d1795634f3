# Keep the values that reach a bound.
spec Keep[p: Elem, X: List] -> V: List
  ensures forall x (x in V iff x in X and p <= x)
