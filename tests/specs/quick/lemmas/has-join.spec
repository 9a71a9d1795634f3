data Row = Done | More[Nat, Row]

predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

predicate Has[Nat, Row]
  Has[n, Done] := false
  Has[n, More[x, X]] := if Same[n, x] then true else Has[n, X]

function Join[Row, Row] -> Row
  Join[Done, Y] := Y
  Join[More[x, X], Y] := if Has[x, Y] then Join[X, Y] else More[x, Join[X, Y]]

lemma Claim[n: Nat, X: Row, Y: Row]
  requires Has[n, X]
  ensures Has[n, Join[X, Y]]
