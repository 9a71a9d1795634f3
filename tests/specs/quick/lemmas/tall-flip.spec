data Bush = Bare | Split[Bush, Nat, Bush]

function Big[Nat, Nat] -> Nat
  Big[0, y] := y
  Big[x + 1, 0] := x + 1
  Big[x + 1, y + 1] := Big[x, y] + 1

function Flip[Bush] -> Bush
  Flip[Bare] := Bare
  Flip[Split[L, x, R]] := Split[Flip[R], x, Flip[L]]

function Tall[Bush] -> Nat
  Tall[Bare] := 0
  Tall[Split[L, x, R]] := Big[Tall[L], Tall[R]] + 1

lemma Claim[T: Bush]
  ensures Tall[Flip[Flip[Flip[T]]]] = Tall[T]
