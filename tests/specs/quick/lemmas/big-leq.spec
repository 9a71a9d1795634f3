predicate Same[Nat, Nat]
  Same[0, 0] := true
  Same[0, y + 1] := false
  Same[x + 1, 0] := false
  Same[x + 1, y + 1] := Same[x, y]

predicate Leq[Nat, Nat]
  Leq[0, y] := true
  Leq[x + 1, 0] := false
  Leq[x + 1, y + 1] := Leq[x, y]

function Big[Nat, Nat] -> Nat
  Big[0, y] := y
  Big[x + 1, 0] := x + 1
  Big[x + 1, y + 1] := Big[x, y] + 1

lemma Claim[n: Nat, m: Nat]
  ensures Same[Big[n, m], m] iff Leq[n, m]
