data Numbers = End | Next[Nat, Numbers]

function Total[Numbers] -> Nat
  Total[End] := 0
  Total[Next[n, S]] := n + Total[S]

predicate Suffixes[Numbers, Numbers]
  Suffixes[End, End] := true
  Suffixes[End, Next[m, T]] := false
  Suffixes[Next[n, S], End] := false
  Suffixes[Next[n, S], Next[m, T]] := m = n + Total[S] and Suffixes[S, T]

spec Sums[S: Numbers] -> T: Numbers
  ensures Suffixes[S, T]
  cost O(n)
