data Row = Done | More[Nat, Row]

predicate Even[Nat]
  Even[0] := true
  Even[1] := false
  Even[x + 2] := Even[x]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

lemma Claim[X: Row, x: Nat, y: Nat, Y: Row]
  ensures Even[Len[Cat[X, More[x, More[y, Y]]]]] iff Even[Len[Cat[X, Y]]]
