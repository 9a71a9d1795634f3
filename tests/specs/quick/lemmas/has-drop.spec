data Row = Done | More[Nat, Row]

predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

function Drop[Nat, Row] -> Row
  Drop[0, X] := X
  Drop[n + 1, Done] := Done
  Drop[n + 1, More[x, X]] := Drop[n, X]

predicate Has[Nat, Row]
  Has[n, Done] := false
  Has[n, More[x, X]] := if Same[n, x] then true else Has[n, X]

lemma Claim[n: Nat, m: Nat, X: Row]
  requires Has[n, Drop[m, X]]
  ensures Has[n, X]
