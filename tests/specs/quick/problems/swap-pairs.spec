data Pairs = NoPair | Pair[Elem, Elem, Pairs]

function Firsts[Pairs] -> List
  Firsts[NoPair] := <>
  Firsts[Pair[a, b, P]] := a :: Firsts[P]

function Seconds[Pairs] -> List
  Seconds[NoPair] := <>
  Seconds[Pair[a, b, P]] := b :: Seconds[P]

spec Swap[P: Pairs] -> Q: Pairs
  ensures Firsts[Q] = Seconds[P] and Seconds[Q] = Firsts[P]
