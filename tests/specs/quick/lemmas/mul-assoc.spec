function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Mul[Nat, Nat] -> Nat
  Mul[0, y] := 0
  Mul[x + 1, y] := Add[y, Mul[x, y]]

lemma Claim[n: Nat, m: Nat, k: Nat]
  ensures Mul[Mul[n, m], k] = Mul[n, Mul[m, k]]
