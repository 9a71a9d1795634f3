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
  IsRedBlack[Fork[c, L, a, R]] := IsRedBlack[L] and IsRedBlack[R] and L < a and a < R
    and Blacks[L] = Blacks[R] and (c = Red implies IsBlack[L] and IsBlack[R])

spec Insert[a: Elem, T: Rb] -> S: Rb
  requires IsRedBlack[T] and IsBlack[T]
  ensures IsRedBlack[S] and IsBlack[S] and forall x (x in S iff x = a or x in T)
  cost O(h)
