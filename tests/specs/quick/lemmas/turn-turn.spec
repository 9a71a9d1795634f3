data Row = Done | More[Nat, Row]

function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Turn[Nat, Row] -> Row
  Turn[0, X] := X
  Turn[n + 1, Done] := Done
  Turn[n + 1, More[x, X]] := Turn[n, Cat[X, More[x, Done]]]

lemma Claim[n: Nat, m: Nat, X: Row]
  ensures Turn[n, Turn[m, X]] = Turn[Add[m, n], X]
