data Row = Done | More[Nat, Row]

predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

predicate Has[Nat, Row]
  Has[n, Done] := false
  Has[n, More[x, X]] := if Same[n, x] then true else Has[n, X]

lemma Claim[n: Nat, X: Row]
  ensures Has[n, Rev[X]] iff Has[n, X]
