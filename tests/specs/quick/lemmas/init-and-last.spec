data Row = Done | More[Nat, Row]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Last[Row] -> Nat
  Last[Done] := 0
  Last[More[x, Done]] := x
  Last[More[x, More[y, X]]] := Last[More[y, X]]

function Init[Row] -> Row
  Init[Done] := Done
  Init[More[x, Done]] := Done
  Init[More[x, More[y, X]]] := More[x, Init[More[y, X]]]

lemma Claim[X: Row]
  requires X != Done
  ensures X = Cat[Init[X], More[Last[X], Done]]
