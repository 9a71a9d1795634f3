data Row = Done | More[Nat, Row]

function Sub[Nat, Nat] -> Nat
  Sub[0, y] := 0
  Sub[x + 1, 0] := x + 1
  Sub[x + 1, y + 1] := Sub[x, y]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

function Take[Nat, Row] -> Row
  Take[0, X] := Done
  Take[n + 1, Done] := Done
  Take[n + 1, More[x, X]] := More[x, Take[n, X]]

function Drop[Nat, Row] -> Row
  Drop[0, X] := X
  Drop[n + 1, Done] := Done
  Drop[n + 1, More[x, X]] := Drop[n, X]

lemma Claim[X: Row, n: Nat]
  ensures Drop[Sub[Len[X], n], Rev[X]] = Rev[Take[n, X]]
