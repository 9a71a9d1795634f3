spec Back[n: Nat, X: List] -> V: List
  requires n <= Size[X]
  ensures Size[V] + n = Size[X]
