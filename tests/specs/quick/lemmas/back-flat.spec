data Row = Done | More[Nat, Row]

data Rows = Stop | Line[Row, Rows]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

function Flat[Rows] -> Row
  Flat[Stop] := Done
  Flat[Line[X, W]] := Cat[X, Flat[W]]

function Back[Rows] -> Row
  Back[Stop] := Done
  Back[Line[X, W]] := Cat[Back[W], Rev[X]]

lemma Claim[W: Rows]
  ensures Rev[Flat[W]] = Back[W]
