data Row = Done | More[Nat, Row]

predicate Leq[Nat, Nat]
  Leq[0, y] := true
  Leq[x + 1, 0] := false
  Leq[x + 1, y + 1] := Leq[x, y]

predicate Less[Nat, Nat]
  Less[x, 0] := false
  Less[0, y + 1] := true
  Less[x + 1, y + 1] := Less[x, y]

function PutLate[Nat, Row] -> Row
  PutLate[n, Done] := More[n, Done]
  PutLate[n, More[x, X]] := if Less[n, x] then More[n, More[x, X]] else More[x, PutLate[n, X]]

predicate Rising[Row]
  Rising[Done] := true
  Rising[More[x, Done]] := true
  Rising[More[x, More[y, X]]] := Leq[x, y] and Rising[More[y, X]]

lemma Claim[X: Row, n: Nat]
  requires Rising[X]
  ensures Rising[PutLate[n, X]]
