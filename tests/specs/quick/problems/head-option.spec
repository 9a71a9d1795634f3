data Option = Nothing | Just[Elem]

function Take[Nat, List] -> List
  Take[0, X] := <>
  Take[n + 1, <>] := <>
  Take[n + 1, a :: U] := a :: Take[n, U]

spec Head[X: List] -> O: Option
  ensures (X = <> iff O = Nothing) and M[O] = M[Take[1, X]]
