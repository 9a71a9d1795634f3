data Row = Done | More[Nat, Row]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Init[Row] -> Row
  Init[Done] := Done
  Init[More[x, Done]] := Done
  Init[More[x, More[y, X]]] := More[x, Init[More[y, X]]]

lemma Claim[Y: Row, X: Row]
  requires Y != Done
  ensures Init[Cat[X, Y]] = Cat[X, Init[Y]]
