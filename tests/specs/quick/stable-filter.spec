# Keep the small elements in their order.
predicate IsSubsequence[List, List]
  IsSubsequence[<>, Y] := true
  IsSubsequence[a :: U, <>] := false
  IsSubsequence[a :: U, b :: W] := (a = b and IsSubsequence[U, W]) or IsSubsequence[a :: U, W]

spec Keep[p: Elem, X: List] -> V: List
  ensures IsSubsequence[V, X] and forall x (x in V iff x in X and x <= p)
