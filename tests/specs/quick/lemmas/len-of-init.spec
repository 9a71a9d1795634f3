data Row = Done | More[Nat, Row]

function Sub[Nat, Nat] -> Nat
  Sub[0, y] := 0
  Sub[x + 1, 0] := x + 1
  Sub[x + 1, y + 1] := Sub[x, y]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Init[Row] -> Row
  Init[Done] := Done
  Init[More[x, Done]] := Done
  Init[More[x, More[y, X]]] := More[x, Init[More[y, X]]]

lemma Claim[X: Row]
  ensures Sub[Len[X], 1] = Len[Init[X]]
