function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Mul[Nat, Nat] -> Nat
  Mul[0, y] := 0
  Mul[x + 1, y] := Add[y, Mul[x, y]]

function Pow[Nat, Nat] -> Nat
  Pow[x, 0] := 1
  Pow[x, y + 1] := Mul[x, Pow[x, y]]

function PowOn[Nat, Nat, Nat] -> Nat
  PowOn[x, 0, z] := z
  PowOn[x, y + 1, z] := PowOn[x, y, Mul[x, z]]

lemma Claim[n: Nat, m: Nat]
  ensures PowOn[n, m, 1] = Pow[n, m]
