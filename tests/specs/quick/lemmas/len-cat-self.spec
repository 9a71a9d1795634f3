data Row = Done | More[Nat, Row]

function Twice[Nat] -> Nat
  Twice[0] := 0
  Twice[x + 1] := Twice[x] + 2

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

lemma Claim[X: Row]
  ensures Len[Cat[X, X]] = Twice[Len[X]]
