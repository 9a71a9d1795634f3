data Row = Done | More[Nat, Row]

function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

function Total[Row] -> Nat
  Total[Done] := 0
  Total[More[x, X]] := Add[x, Total[X]]

lemma Claim[X: Row]
  ensures Total[Rev[X]] = Total[X]
