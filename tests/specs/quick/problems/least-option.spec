data Option = Nothing | Just[Elem]

spec Least[X: List] -> O: Option
  ensures (O = Nothing implies X = <>) and O <= X and forall x (x in O implies x in X)
