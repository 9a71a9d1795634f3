function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Half[Nat] -> Nat
  Half[0] := 0
  Half[1] := 0
  Half[x + 2] := Half[x] + 1

lemma Claim[n: Nat, m: Nat]
  ensures Half[Add[n, m]] = Half[Add[m, n]]
