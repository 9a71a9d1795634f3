function Trib[Nat] -> Nat
  Trib[0] := 0
  Trib[1] := 0
  Trib[2] := 1
  Trib[n + 3] := Trib[n + 2] + Trib[n + 1] + Trib[n]

spec Third[n: Nat] -> k: Nat
  ensures k = Trib[n]
  cost O(n)
