data Row = Done | More[Nat, Row]

predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

predicate Has[Nat, Row]
  Has[n, Done] := false
  Has[n, More[x, X]] := if Same[n, x] then true else Has[n, X]

predicate Within[Row, Row]
  Within[Done, Y] := true
  Within[More[x, X], Y] := Has[x, Y] and Within[X, Y]

function Join[Row, Row] -> Row
  Join[Done, Y] := Y
  Join[More[x, X], Y] := if Has[x, Y] then Join[X, Y] else More[x, Join[X, Y]]

lemma Claim[X: Row, Y: Row]
  requires Within[X, Y]
  ensures Join[X, Y] = Y
