function Times[Nat, Nat] -> Nat
  Times[0, n] := 0
  Times[m + 1, n] := Times[m, n] + n

spec Quot, Rem[m: Nat, n: Nat] -> q: Nat, r: Nat
  requires 0 < n
  ensures Times[q, n] + r = m and r < n
