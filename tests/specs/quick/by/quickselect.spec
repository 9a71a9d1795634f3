# The item of rank k, found by partitioning (Nipkow, chapter 3).
function Below[Elem, List] -> Nat
  Below[_, <>] := 0
  Below[x, a :: U] := if a < x then Below[x, U] + 1 else Below[x, U]

function AtMost[Elem, List] -> Nat
  AtMost[_, <>] := 0
  AtMost[x, a :: U] := if a <= x then AtMost[x, U] + 1 else AtMost[x, U]

spec Select[k: Nat, X: List] -> m: Elem
  requires k < Size[X]
  ensures Below[m, X] <= k and k < AtMost[m, X]
  by
    Select[k, a :: U] = let L := Low[a, U] in
      if k < Length[L] then Select[k, L]
      else if k = Length[L] then a
      else Select[Less[k, Length[L] + 1], High[a, U]]
    Low[_, <>] = <>
    Low[p, a :: U] = if a < p then a :: Low[p, U] else Low[p, U]
    High[_, <>] = <>
    High[p, a :: U] = if a < p then High[p, U] else a :: High[p, U]
    Less[m + 1, n + 1] = Less[m, n]
    Less[m, _] = m
    Length[<>] = 0
    Length[_ :: U] = Length[U] + 1
