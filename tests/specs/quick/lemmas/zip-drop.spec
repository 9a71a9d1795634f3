data Row = Done | More[Nat, Row]

data Pairs = None | Both[Nat, Nat, Pairs]

function Drop[Nat, Row] -> Row
  Drop[0, X] := X
  Drop[n + 1, Done] := Done
  Drop[n + 1, More[x, X]] := Drop[n, X]

function Zip[Row, Row] -> Pairs
  Zip[Done, Y] := None
  Zip[More[x, X], Done] := None
  Zip[More[x, X], More[y, Y]] := Both[x, y, Zip[X, Y]]

function DropP[Nat, Pairs] -> Pairs
  DropP[0, P] := P
  DropP[n + 1, None] := None
  DropP[n + 1, Both[x, y, P]] := DropP[n, P]

lemma Claim[n: Nat, X: Row, Y: Row]
  ensures Zip[Drop[n, X], Drop[n, Y]] = DropP[n, Zip[X, Y]]
