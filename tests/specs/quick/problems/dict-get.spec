data Dict = Void | Bind[Dict, Elem, Nat, Dict]

predicate IsDict[Dict]
  IsDict[Void] := true
  IsDict[Bind[L, k, v, R]] := L < k and k < R and IsDict[L] and IsDict[R]

predicate Maps[Dict, Elem, Nat]
  Maps[Void, x, n] := false
  Maps[Bind[L, k, v, R], x, n] := (k = x and v = n) or Maps[L, x, n] or Maps[R, x, n]

spec Get[x: Elem, D: Dict] -> n: Nat
  requires IsDict[D] and x in D
  ensures Maps[D, x, n]
  cost O(h)
