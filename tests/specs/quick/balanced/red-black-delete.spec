data Colour = Red | Black
data Rb = Tip | Fork[Colour, Rb, Elem, Rb]

predicate IsBlack[Rb]
  IsBlack[Tip] := true
  IsBlack[Fork[c, L, a, R]] := c = Black

function Blacks[Rb] -> Nat
  Blacks[Tip] := 0
  Blacks[Fork[Red, L, a, R]] := Blacks[L]
  Blacks[Fork[Black, L, a, R]] := Blacks[L] + 1

predicate IsRedBlack[Rb]
  IsRedBlack[Tip] := true
  IsRedBlack[Fork[c, L, a, R]] := IsRedBlack[L] and IsRedBlack[R] and L <= a and a <= R
    and Blacks[L] = Blacks[R] and (c = Red implies IsBlack[L] and IsBlack[R])

spec Delete[a: Elem, T: Rb] -> S: Rb
  requires IsRedBlack[T] and a in T
  ensures M[T] = {a} + M[S] and IsRedBlack[S]
  cost O(h)
