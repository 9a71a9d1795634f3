# The three regions of a Venn diagram.
spec OnlyLeft, Both, OnlyRight[X: List, Y: List] -> A: List, B: List, C: List
  ensures forall x ((x in A iff x in X and x not in Y) and (x in B iff x in X and x in Y) and (x in C iff x in Y and x not in X))
