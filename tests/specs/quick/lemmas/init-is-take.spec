data Row = Done | More[Nat, Row]

function Sub[Nat, Nat] -> Nat
  Sub[0, y] := 0
  Sub[x + 1, 0] := x + 1
  Sub[x + 1, y + 1] := Sub[x, y]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Take[Nat, Row] -> Row
  Take[0, X] := Done
  Take[n + 1, Done] := Done
  Take[n + 1, More[x, X]] := More[x, Take[n, X]]

function Init[Row] -> Row
  Init[Done] := Done
  Init[More[x, Done]] := Done
  Init[More[x, More[y, X]]] := More[x, Init[More[y, X]]]

lemma Claim[X: Row]
  ensures Take[Sub[Len[X], 1], X] = Init[X]
