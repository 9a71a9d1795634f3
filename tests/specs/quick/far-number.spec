# A numeral that no sample comes near.
spec Far[n: Nat] -> k: Nat
  ensures k = n + 1000
