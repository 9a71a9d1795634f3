data Row = Done | More[Nat, Row]

data Bush = Bare | Split[Bush, Nat, Bush]

function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Flip[Bush] -> Bush
  Flip[Bare] := Bare
  Flip[Split[L, x, R]] := Split[Flip[R], x, Flip[L]]

function Walk[Bush] -> Row
  Walk[Bare] := Done
  Walk[Split[L, x, R]] := Cat[Walk[L], More[x, Walk[R]]]

function Nodes[Bush] -> Nat
  Nodes[Bare] := 0
  Nodes[Split[L, x, R]] := Add[Nodes[L], Nodes[R]] + 1

lemma Claim[T: Bush]
  ensures Len[Walk[T]] = Nodes[Flip[T]]
