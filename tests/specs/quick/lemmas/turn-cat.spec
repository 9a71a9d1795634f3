data Row = Done | More[Nat, Row]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Turn[Nat, Row] -> Row
  Turn[0, X] := X
  Turn[n + 1, Done] := Done
  Turn[n + 1, More[x, X]] := Turn[n, Cat[X, More[x, Done]]]

lemma Claim[X: Row, Y: Row]
  ensures Turn[Len[X], Cat[X, Y]] = Cat[Y, X]
