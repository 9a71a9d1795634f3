# Is one list a subsequence of another?
predicate IsSubsequence[List, List]
  IsSubsequence[<>, Y] := true
  IsSubsequence[a :: U, <>] := false
  IsSubsequence[a :: U, b :: W] := (a = b and IsSubsequence[U, W]) or IsSubsequence[a :: U, W]

spec Check[X: List, Y: List] -> r: Bool
  ensures r iff IsSubsequence[X, Y]
