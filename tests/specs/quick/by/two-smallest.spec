# The least and second least elements, in one scan.
data Pair = Best[Elem, Elem]

function Below[Elem, List] -> Nat
  Below[_, <>] := 0
  Below[x, a :: U] := if a < x then Below[x, U] + 1 else Below[x, U]

function Count[Elem, List] -> Nat
  Count[_, <>] := 0
  Count[x, a :: U] := if a = x then Count[x, U] + 1 else Count[x, U]

predicate AreLeast[Pair, List]
  AreLeast[Best[a, b], X] := a in X and a <= X and Below[b, X] <= 1 and 2 <= Below[b, X] + Count[b, X]

spec TwoSmallest[X: List] -> P: Pair
  requires 2 <= Size[X]
  ensures AreLeast[P, X]
  cost O(n)
  by
    TwoSmallest[a :: b :: U] = if a <= b then Scan[a, b, U] else Scan[b, a, U]
    Scan[a, b, <>] = Best[a, b]
    Scan[a, b, c :: U] = if c < a then Scan[c, a, U] else if c < b then Scan[a, c, U] else Scan[a, b, U]
