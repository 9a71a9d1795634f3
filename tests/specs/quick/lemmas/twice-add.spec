function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Twice[Nat] -> Nat
  Twice[0] := 0
  Twice[x + 1] := Twice[x] + 2

lemma Claim[n: Nat]
  ensures Add[n, n] = Twice[n]
