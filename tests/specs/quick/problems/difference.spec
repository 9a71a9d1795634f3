spec Minus[m: Nat, n: Nat] -> k: Nat
  requires n <= m
  ensures k + n = m
