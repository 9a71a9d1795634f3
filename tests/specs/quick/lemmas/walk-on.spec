data Row = Done | More[Nat, Row]

data Bush = Bare | Split[Bush, Nat, Bush]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Walk[Bush] -> Row
  Walk[Bare] := Done
  Walk[Split[L, x, R]] := Cat[Walk[L], More[x, Walk[R]]]

function WalkOn[Bush, Row] -> Row
  WalkOn[Bare, Y] := Y
  WalkOn[Split[L, x, R], Y] := WalkOn[L, More[x, WalkOn[R, Y]]]

lemma Claim[T: Bush]
  ensures WalkOn[T, Done] = Walk[T]
