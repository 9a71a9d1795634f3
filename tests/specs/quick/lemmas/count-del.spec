data Row = Done | More[Nat, Row]

predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

function Count[Nat, Row] -> Nat
  Count[n, Done] := 0
  Count[n, More[x, X]] := if Same[n, x] then Count[n, X] + 1 else Count[n, X]

function Del[Nat, Row] -> Row
  Del[n, Done] := Done
  Del[n, More[x, X]] := if Same[n, x] then Del[n, X] else More[x, Del[n, X]]

lemma Claim[n: Nat, X: Row]
  ensures Count[n, Del[n, X]] = 0
