data Row = Done | More[Nat, Row]

function Drop[Nat, Row] -> Row
  Drop[0, X] := X
  Drop[n + 1, Done] := Done
  Drop[n + 1, More[x, X]] := Drop[n, X]

lemma Claim[n: Nat, m: Nat, k: Nat, X: Row]
  ensures Drop[n, Drop[m, Drop[k, X]]] = Drop[k, Drop[m, Drop[n, X]]]
