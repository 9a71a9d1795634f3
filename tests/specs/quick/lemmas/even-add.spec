function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

predicate Even[Nat]
  Even[0] := true
  Even[1] := false
  Even[x + 2] := Even[x]

lemma Claim[n: Nat, m: Nat]
  ensures Even[Add[n, m + 2]] iff Even[Add[m, n]]
