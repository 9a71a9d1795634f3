data Row = Done | More[Nat, Row]

function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

function Count[Nat, Row] -> Nat
  Count[n, Done] := 0
  Count[n, More[x, X]] := if Same[n, x] then Count[n, X] + 1 else Count[n, X]

lemma Claim[n: Nat, X: Row, Y: Row]
  ensures Count[n, Rev[Cat[X, Y]]] = Add[Count[n, Y], Count[n, X]]
