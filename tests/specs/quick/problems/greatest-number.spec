data Numbers = End | Next[Nat, Numbers]

predicate Among[Nat, Numbers]
  Among[k, End] := false
  Among[k, Next[n, S]] := n = k or Among[k, S]

predicate Bounds[Nat, Numbers]
  Bounds[k, End] := true
  Bounds[k, Next[n, S]] := n <= k and Bounds[k, S]

spec Top[S: Numbers] -> n: Nat
  requires S != End
  ensures Among[n, S] and Bounds[n, S]
