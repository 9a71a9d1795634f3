data Row = Done | More[Nat, Row]

function Drop[Nat, Row] -> Row
  Drop[0, X] := X
  Drop[n + 1, Done] := Done
  Drop[n + 1, More[x, X]] := Drop[n, X]

lemma Claim[n: Nat, m: Nat, x: Nat, X: Row]
  ensures Drop[n + 1, Drop[m, More[x, X]]] = Drop[n, Drop[m, X]]
