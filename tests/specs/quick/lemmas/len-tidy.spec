data Row = Done | More[Nat, Row]

function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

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

function Put[Nat, Row] -> Row
  Put[n, Done] := More[n, Done]
  Put[n, More[x, X]] := if Leq[n, x] then More[n, More[x, X]] else More[x, Put[n, X]]

function Tidy[Row] -> Row
  Tidy[Done] := Done
  Tidy[More[x, X]] := Put[x, Tidy[X]]

lemma Claim[X: Row, Y: Row]
  ensures Len[Tidy[Cat[X, Y]]] = Add[Len[Y], Len[X]]
