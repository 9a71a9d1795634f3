data Row = Done | More[Nat, Row]

predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

predicate Has[Nat, Row]
  Has[n, Done] := false
  Has[n, More[x, X]] := if Same[n, x] then true else Has[n, X]

function Once[Nat, Row] -> Row
  Once[n, Done] := More[n, Done]
  Once[n, More[x, X]] := if Same[n, x] then More[x, X] else More[x, Once[n, X]]

lemma Claim[n: Nat, m: Nat, X: Row]
  requires not Same[n, m]
  ensures (Has[n, Once[m, X]] iff Has[n, X])
