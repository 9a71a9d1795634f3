data Row = Done | More[Nat, Row]

predicate Leq[Nat, Nat]
  Leq[0, y] := true
  Leq[x + 1, 0] := false
  Leq[x + 1, y + 1] := Leq[x, y]

function Put[Nat, Row] -> Row
  Put[n, Done] := More[n, Done]
  Put[n, More[x, X]] := if Leq[n, x] then More[n, More[x, X]] else More[x, Put[n, X]]

function Tidy[Row] -> Row
  Tidy[Done] := Done
  Tidy[More[x, X]] := Put[x, Tidy[X]]

predicate Rising[Row]
  Rising[Done] := true
  Rising[More[x, Done]] := true
  Rising[More[x, More[y, X]]] := Leq[x, y] and Rising[More[y, X]]

lemma Claim[X: Row]
  requires Rising[X]
  ensures Tidy[X] = X
