data Row = Done | More[Nat, Row]

predicate Less[Nat, Nat]
  Less[x, 0] := false
  Less[0, y + 1] := true
  Less[x + 1, y + 1] := Less[x, y]

function Len[Row] -> Nat
  Len[Done] := 0
  Len[More[x, X]] := Len[X] + 1

function Drop[Nat, Row] -> Row
  Drop[0, X] := X
  Drop[n + 1, Done] := Done
  Drop[n + 1, More[x, X]] := Drop[n, X]

function Last[Row] -> Nat
  Last[Done] := 0
  Last[More[x, Done]] := x
  Last[More[x, More[y, X]]] := Last[More[y, X]]

lemma Claim[n: Nat, X: Row]
  requires Less[n, Len[X]]
  ensures Last[X] = Last[Drop[n, X]]
