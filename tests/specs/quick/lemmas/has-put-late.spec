data Row = Done | More[Nat, Row]

predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

predicate Less[Nat, Nat]
  Less[x, 0] := false
  Less[0, y + 1] := true
  Less[x + 1, y + 1] := Less[x, y]

predicate Has[Nat, Row]
  Has[n, Done] := false
  Has[n, More[x, X]] := if Same[n, x] then true else Has[n, X]

function PutLate[Nat, Row] -> Row
  PutLate[n, Done] := More[n, Done]
  PutLate[n, More[x, X]] := if Less[n, x] then More[n, More[x, X]] else More[x, PutLate[n, X]]

lemma Claim[m: Nat, n: Nat, X: Row]
  requires Less[m, n]
  ensures (Has[m, PutLate[n, X]] iff Has[m, X])
