function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Mul[Nat, Nat] -> Nat
  Mul[0, y] := 0
  Mul[x + 1, y] := Add[y, Mul[x, y]]

predicate Even[Nat]
  Even[0] := true
  Even[1] := false
  Even[x + 2] := Even[x]

lemma Claim[n: Nat, m: Nat]
  requires Even[n]
  ensures Even[Mul[n, m]]
