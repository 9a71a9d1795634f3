data Numbers = End | Next[Nat, Numbers]

function Many[Numbers] -> Nat
  Many[End] := 0
  Many[Next[n, S]] := Many[S] + 1

predicate From[Nat, Numbers]
  From[k, End] := true
  From[k, Next[n, S]] := n = k and From[k + 1, S]

spec Range[k: Nat, n: Nat] -> S: Numbers
  ensures Many[S] = n and From[k, S]
