data Row = Done | More[Nat, Row]

data Pairs = None | Both[Nat, Nat, Pairs]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Take[Nat, Row] -> Row
  Take[0, X] := Done
  Take[n + 1, Done] := Done
  Take[n + 1, More[x, X]] := More[x, Take[n, X]]

function Drop[Nat, Row] -> Row
  Drop[0, X] := X
  Drop[n + 1, Done] := Done
  Drop[n + 1, More[x, X]] := Drop[n, X]

function Zip[Row, Row] -> Pairs
  Zip[Done, Y] := None
  Zip[More[x, X], Done] := None
  Zip[More[x, X], More[y, Y]] := Both[x, y, Zip[X, Y]]

function CatP[Pairs, Pairs] -> Pairs
  CatP[None, Q] := Q
  CatP[Both[x, y, P], Q] := Both[x, y, CatP[P, Q]]

lemma Claim[Z: Row, X: Row, Y: Row]
  ensures Zip[Z, Cat[X, Y]] = CatP[Zip[Take[Len[X], Z], X], Zip[Drop[Len[X], Z], Y]]
