data Row = Done | More[Nat, Row]

data Rows = Stop | Line[Row, Rows]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

function Back[Rows] -> Row
  Back[Stop] := Done
  Back[Line[X, W]] := Cat[Back[W], Rev[X]]

function BackOn[Rows, Row] -> Row
  BackOn[Stop, Y] := Y
  BackOn[Line[X, W], Y] := BackOn[W, Cat[Rev[X], Y]]

lemma Claim[W: Rows]
  ensures BackOn[W, Done] = Back[W]
