# Compare two lists as words.
predicate IsLexLe[List, List]
  IsLexLe[<>, Y] := true
  IsLexLe[a :: U, <>] := false
  IsLexLe[a :: U, b :: W] := a < b or (a = b and IsLexLe[U, W])

spec NoLater[X: List, Y: List] -> r: Bool
  ensures r iff IsLexLe[X, Y]
