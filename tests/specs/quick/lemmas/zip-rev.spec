data Row = Done | More[Nat, Row]

data Pairs = None | Both[Nat, Nat, Pairs]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

function Zip[Row, Row] -> Pairs
  Zip[Done, Y] := None
  Zip[More[x, X], Done] := None
  Zip[More[x, X], More[y, Y]] := Both[x, y, Zip[X, Y]]

function CatP[Pairs, Pairs] -> Pairs
  CatP[None, Q] := Q
  CatP[Both[x, y, P], Q] := Both[x, y, CatP[P, Q]]

function RevP[Pairs] -> Pairs
  RevP[None] := None
  RevP[Both[x, y, P]] := CatP[RevP[P], Both[x, y, None]]

lemma Claim[X: Row, Y: Row]
  requires Len[X] = Len[Y]
  ensures RevP[Zip[X, Y]] = Zip[Rev[X], Rev[Y]]
