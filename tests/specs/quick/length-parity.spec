# Tell whether a list has even length.
predicate EvenLength[List]
  EvenLength[<>] := true
  EvenLength[<a>] := false
  EvenLength[a :: b :: Z] := EvenLength[Z]

spec Even[X: List] -> r: Bool
  ensures r iff EvenLength[X]
