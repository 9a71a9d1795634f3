data Pairs = NoPair | Pair[Elem, Elem, Pairs]

function Firsts[Pairs] -> List
  Firsts[NoPair] := <>
  Firsts[Pair[a, b, P]] := a :: Firsts[P]

function Seconds[Pairs] -> List
  Seconds[NoPair] := <>
  Seconds[Pair[a, b, P]] := b :: Seconds[P]

spec Zip[X: List, Y: List] -> P: Pairs
  requires Size[X] = Size[Y]
  ensures Firsts[P] = X and Seconds[P] = Y
