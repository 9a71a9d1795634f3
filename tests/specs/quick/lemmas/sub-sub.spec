function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Sub[Nat, Nat] -> Nat
  Sub[0, y] := 0
  Sub[x + 1, 0] := x + 1
  Sub[x + 1, y + 1] := Sub[x, y]

lemma Claim[n: Nat, m: Nat, k: Nat]
  ensures Sub[Sub[n + 1, m], k + 1] = Sub[n, Add[k, m]]
