# A table has more rows than nested cover sets reach.
function Days[Nat] -> Nat
  Days[0] := 31
  Days[1] := 28
  Days[2] := 31
  Days[3] := 30
  Days[4] := 31
  Days[5] := 30
  Days[6] := 31
  Days[7] := 31
  Days[8] := 30
  Days[9] := 31
  Days[10] := 30
  Days[11] := 31
  Days[n + 12] := 0

lemma Short[n: Nat]
  ensures Days[n] <= 31

spec Length[n: Nat] -> k: Nat
  ensures k = Days[n]
