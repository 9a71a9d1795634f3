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

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Count[Nat, Row] -> Nat
  Count[n, Done] := 0
  Count[n, More[x, X]] := if Same[n, x] then Count[n, X] + 1 else Count[n, X]

lemma Claim[n: Nat, X: Row, Y: Row]
  ensures Leq[Count[n, X], Len[Cat[X, Y]]]
