data Row = Done | More[Nat, Row]

function Sub[Nat, Nat] -> Nat
  Sub[0, y] := 0
  Sub[x + 1, 0] := x + 1
  Sub[x + 1, y + 1] := Sub[x, y]

function Take[Nat, Row] -> Row
  Take[0, X] := Done
  Take[n + 1, Done] := Done
  Take[n + 1, More[x, X]] := More[x, Take[n, X]]

function Drop[Nat, Row] -> Row
  Drop[0, X] := X
  Drop[n + 1, Done] := Done
  Drop[n + 1, More[x, X]] := Drop[n, X]

lemma Claim[k: Nat, n: Nat, X: Row]
  ensures Drop[k, Take[n, X]] = Take[Sub[n, k], Drop[k, X]]
