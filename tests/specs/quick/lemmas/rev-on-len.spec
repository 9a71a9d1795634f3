data Row = Done | More[Nat, Row]

function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function RevOn[Row, Row] -> Row
  RevOn[Done, Y] := Y
  RevOn[More[x, X], Y] := RevOn[X, More[x, Y]]

lemma Claim[X: Row, Y: Row]
  ensures Len[RevOn[X, Y]] = Add[Len[X], Len[Y]]
