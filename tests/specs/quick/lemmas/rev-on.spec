data Row = Done | More[Nat, Row]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

function RevOn[Row, Row] -> Row
  RevOn[Done, Y] := Y
  RevOn[More[x, X], Y] := RevOn[X, More[x, Y]]

lemma Claim[X: Row]
  ensures RevOn[X, Done] = Rev[X]
