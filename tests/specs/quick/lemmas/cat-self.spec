data Row = Done | More[Nat, Row]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

lemma Claim[X: Row]
  ensures Cat[X, Cat[X, X]] = Cat[Cat[X, X], X]
