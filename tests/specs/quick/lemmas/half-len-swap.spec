data Row = Done | More[Nat, Row]

function Half[Nat] -> Nat
  Half[0] := 0
  Half[1] := 0
  Half[x + 2] := Half[x] + 1

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

lemma Claim[X: Row, Y: Row]
  ensures Half[Len[Cat[X, Y]]] = Half[Len[Cat[Y, X]]]
