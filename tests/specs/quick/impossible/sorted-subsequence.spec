# A list is not a rising subsequence of itself.
predicate IsSubsequence[List, List]
  IsSubsequence[<>, Y] := true
  IsSubsequence[a :: U, <>] := false
  IsSubsequence[a :: U, b :: W] := (a = b and IsSubsequence[U, W]) or IsSubsequence[a :: U, W]

spec Same[X: List] -> V: List
  ensures IsSubsequence[V, X] and M[V] = M[X] and IsSorted[V]
