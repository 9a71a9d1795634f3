data Bush = Bare | Split[Bush, Nat, Bush]

function Add[Nat, Nat] -> Nat
  Add[0, y] := y
  Add[x + 1, y] := Add[x, y] + 1

predicate Leq[Nat, Nat]
  Leq[0, y] := true
  Leq[x + 1, 0] := false
  Leq[x + 1, y + 1] := Leq[x, y]

function Big[Nat, Nat] -> Nat
  Big[0, y] := y
  Big[x + 1, 0] := x + 1
  Big[x + 1, y + 1] := Big[x, y] + 1

function Tall[Bush] -> Nat
  Tall[Bare] := 0
  Tall[Split[L, x, R]] := Big[Tall[L], Tall[R]] + 1

function Nodes[Bush] -> Nat
  Nodes[Bare] := 0
  Nodes[Split[L, x, R]] := Add[Nodes[L], Nodes[R]] + 1

lemma Claim[T: Bush]
  ensures Leq[Tall[T], Nodes[T]]
