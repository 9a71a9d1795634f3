data Row = Done | More[Nat, Row]

predicate Leq[Nat, Nat]
  Leq[0, y] := true
  Leq[x + 1, 0] := false
  Leq[x + 1, y + 1] := Leq[x, y]

function Drop[Nat, Row] -> Row
  Drop[0, X] := X
  Drop[n + 1, Done] := Done
  Drop[n + 1, More[x, X]] := Drop[n, X]

predicate Rising[Row]
  Rising[Done] := true
  Rising[More[x, Done]] := true
  Rising[More[x, More[y, X]]] := Leq[x, y] and Rising[More[y, X]]

lemma Claim[X: Row, n: Nat]
  requires Rising[X]
  ensures Rising[Drop[n, X]]
