data Row = Done | More[Nat, Row]

predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

predicate Leq[Nat, Nat]
  Leq[0, y] := true
  Leq[x + 1, 0] := false
  Leq[x + 1, y + 1] := Leq[x, y]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Del[Nat, Row] -> Row
  Del[n, Done] := Done
  Del[n, More[x, X]] := if Same[n, x] then Del[n, X] else More[x, Del[n, X]]

lemma Claim[n: Nat, X: Row]
  ensures Leq[Len[Del[n, X]], Len[X]]
