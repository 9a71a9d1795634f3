data Row = Done | More[Nat, Row]

data Pairs = None | Both[Nat, Nat, Pairs]

function Low[Nat, Nat] -> Nat
  Low[0, y] := 0
  Low[x + 1, 0] := 0
  Low[x + 1, y + 1] := Low[x, y] + 1

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Zip[Row, Row] -> Pairs
  Zip[Done, Y] := None
  Zip[More[x, X], Done] := None
  Zip[More[x, X], More[y, Y]] := Both[x, y, Zip[X, Y]]

function LenP[Pairs] -> Nat
  LenP[None] := 0
  LenP[Both[x, y, P]] := LenP[P] + 1

lemma Claim[X: Row, Y: Row]
  ensures LenP[Zip[X, Y]] = Low[Len[X], Len[Y]]
