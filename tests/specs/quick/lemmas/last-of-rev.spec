data Row = Done | More[Nat, Row]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

function Last[Row] -> Nat
  Last[Done] := 0
  Last[More[x, Done]] := x
  Last[More[x, More[y, X]]] := Last[More[y, X]]

lemma Claim[x: Nat, X: Row]
  ensures Last[Rev[More[x, X]]] = x
