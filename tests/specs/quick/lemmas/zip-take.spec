data Row = Done | More[Nat, Row]

data Pairs = None | Both[Nat, Nat, Pairs]

function Take[Nat, Row] -> Row
  Take[0, X] := Done
  Take[n + 1, Done] := Done
  Take[n + 1, More[x, X]] := More[x, Take[n, X]]

function Zip[Row, Row] -> Pairs
  Zip[Done, Y] := None
  Zip[More[x, X], Done] := None
  Zip[More[x, X], More[y, Y]] := Both[x, y, Zip[X, Y]]

function TakeP[Nat, Pairs] -> Pairs
  TakeP[0, P] := None
  TakeP[n + 1, None] := None
  TakeP[n + 1, Both[x, y, P]] := Both[x, y, TakeP[n, P]]

lemma Claim[n: Nat, X: Row, Y: Row]
  ensures Zip[Take[n, X], Take[n, Y]] = TakeP[n, Zip[X, Y]]
