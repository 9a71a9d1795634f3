data Numbers = End | Next[Nat, Numbers]

function Total[Numbers] -> Nat
  Total[End] := 0
  Total[Next[n, S]] := n + Total[S]

predicate Bounds[Nat, Numbers]
  Bounds[k, End] := true
  Bounds[k, Next[n, S]] := n <= k and Bounds[k, S]

spec Ones[n: Nat] -> S: Numbers
  ensures Total[S] = n and Bounds[1, S]
