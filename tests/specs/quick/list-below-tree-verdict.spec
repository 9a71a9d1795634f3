# Tell whether a list lies wholly below a tree, by quantifying over pairs.
spec Apart[X: List, T: Tree] -> yes: Bool
  ensures yes iff forall x (forall y (x in X and y in T implies x < y))
