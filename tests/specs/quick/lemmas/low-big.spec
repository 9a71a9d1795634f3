function Big[Nat, Nat] -> Nat
  Big[0, y] := y
  Big[x + 1, 0] := x + 1
  Big[x + 1, y + 1] := Big[x, y] + 1

function Low[Nat, Nat] -> Nat
  Low[0, y] := 0
  Low[x + 1, 0] := 0
  Low[x + 1, y + 1] := Low[x, y] + 1

lemma Claim[n: Nat, m: Nat, k: Nat]
  ensures Low[n, Big[m, k]] = Big[Low[n, m], Low[n, k]]
