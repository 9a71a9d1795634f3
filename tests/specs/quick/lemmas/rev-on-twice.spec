data Row = Done | More[Nat, Row]

function RevOn[Row, Row] -> Row
  RevOn[Done, Y] := Y
  RevOn[More[x, X], Y] := RevOn[X, More[x, Y]]

lemma Claim[X: Row]
  ensures RevOn[RevOn[X, Done], Done] = X
