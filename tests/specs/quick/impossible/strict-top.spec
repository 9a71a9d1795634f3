# Tied greatest elements leave no strict winner.
spec win, Lose[X: List] -> m: Elem, U: List
  requires X != <>
  ensures M[X] = {m} + M[U] and U < m
