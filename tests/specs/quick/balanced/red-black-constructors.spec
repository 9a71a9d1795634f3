# A red-black tree with a constructor for each colour.
data Rb = Empty | R[Rb, Elem, Rb] | B[Rb, Elem, Rb]

predicate IsRed[Rb]
  IsRed[Empty] := false
  IsRed[R[X, a, Y]] := true
  IsRed[B[X, a, Y]] := false

function Level[Rb] -> Nat
  Level[Empty] := 1
  Level[R[X, a, Y]] := Level[Y]
  Level[B[X, a, Y]] := 1 + Level[Y]

predicate Ok[Rb]
  Ok[Empty] := true
  Ok[R[X, a, Y]] := Ok[X] and Ok[Y] and X <= a and a <= Y and Level[X] = Level[Y] and not IsRed[X] and not IsRed[Y]
  Ok[B[X, a, Y]] := Ok[X] and Ok[Y] and X <= a and a <= Y and Level[X] = Level[Y]

spec Insert[a: Elem, T: Rb] -> S: Rb
  requires Ok[T]
  ensures M[S] = {a} + M[T] and Ok[S]
  cost O(h)
