function Two[Nat] -> Nat
  Two[0] := 1
  Two[n + 1] := Two[n] + Two[n]

spec Log[n: Nat] -> k: Nat
  requires 0 < n
  ensures Two[k] <= n and n < Two[k + 1]
