spec Third[n: Nat] -> q: Nat
  ensures q + q + q <= n and n < q + q + q + 3
