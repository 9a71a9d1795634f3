# Tell whether one list ends another.
predicate Suffix[List, List]
  Suffix[S, <>] := S = <>
  Suffix[S, a :: U] := S = a :: U or Suffix[S, U]

spec Ends[S: List, X: List] -> yes: Bool
  ensures Suffix[S, X] iff yes
