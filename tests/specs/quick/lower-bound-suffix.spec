# Skip the part of a sorted list that lies below a key.
predicate Suffix[List, List]
  Suffix[S, <>] := S = <>
  Suffix[S, a :: U] := S = a :: U or Suffix[S, U]

spec Seek[k: Elem, X: List] -> S: List
  requires IsSorted[X]
  ensures Suffix[S, X] and k <= S and forall x (x in X and x not in S implies x < k)
