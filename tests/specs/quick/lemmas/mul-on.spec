function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Mul[Nat, Nat] -> Nat
  Mul[0, y] := 0
  Mul[x + 1, y] := Add[y, Mul[x, y]]

function MulOn[Nat, Nat, Nat] -> Nat
  MulOn[0, y, z] := z
  MulOn[x + 1, y, z] := MulOn[x, y, Add[y, z]]

lemma Claim[n: Nat, m: Nat]
  ensures MulOn[n, m, 0] = Mul[n, m]
