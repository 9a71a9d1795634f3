# Divide contacts into those in the office book and the rest.
predicate Known[List, List]
  Known[<>, B] := true
  Known[a :: U, B] := a in B and Known[U, B]

predicate Strangers[List, List]
  Strangers[<>, B] := true
  Strangers[a :: U, B] := forall x (x in B implies x != a) and Strangers[U, B]

spec Business, Private[X: List, Office: List] -> B: List, P: List
  ensures M[B] + M[P] = M[X] and Known[B, Office] and Strangers[P, Office]
