data Row = Done | More[Nat, Row]

predicate Leq[Nat, Nat]
  Leq[0, y] := true
  Leq[x + 1, 0] := false
  Leq[x + 1, y + 1] := Leq[x, y]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

function Put[Nat, Row] -> Row
  Put[n, Done] := More[n, Done]
  Put[n, More[x, X]] := if Leq[n, x] then More[n, More[x, X]] else More[x, Put[n, X]]

function Tidy[Row] -> Row
  Tidy[Done] := Done
  Tidy[More[x, X]] := Put[x, Tidy[X]]

lemma Claim[X: Row]
  ensures Tidy[Rev[X]] = Tidy[X]
