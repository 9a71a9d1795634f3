data Row = Done | More[Nat, Row]

predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

predicate Has[Nat, Row]
  Has[n, Done] := false
  Has[n, More[x, X]] := if Same[n, x] then true else Has[n, X]

function Meet[Row, Row] -> Row
  Meet[Done, Y] := Done
  Meet[More[x, X], Y] := if Has[x, Y] then More[x, Meet[X, Y]] else Meet[X, Y]

lemma Claim[n: Nat, X: Row, Y: Row]
  requires Has[n, X] and Has[n, Y]
  ensures Has[n, Meet[X, Y]]
