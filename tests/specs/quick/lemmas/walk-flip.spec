data Row = Done | More[Nat, Row]

data Bush = Bare | Split[Bush, Nat, Bush]

function Cat[Row, Row] -> Row
  Cat[Done, Y] := Y
  Cat[More[x, X], Y] := More[x, Cat[X, Y]]

function Rev[Row] -> Row
  Rev[Done] := Done
  Rev[More[x, X]] := Cat[Rev[X], More[x, Done]]

function Flip[Bush] -> Bush
  Flip[Bare] := Bare
  Flip[Split[L, x, R]] := Split[Flip[R], x, Flip[L]]

function Walk[Bush] -> Row
  Walk[Bare] := Done
  Walk[Split[L, x, R]] := Cat[Walk[L], More[x, Walk[R]]]

lemma Claim[T: Bush]
  ensures Walk[Flip[T]] = Rev[Walk[T]]
