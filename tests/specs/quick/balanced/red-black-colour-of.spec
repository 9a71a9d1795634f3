data Colour = Red | Black
data Rb = Tip | Fork[Colour, Rb, Elem, Rb]

function ColourOf[Rb] -> Colour
  ColourOf[Tip] := Black
  ColourOf[Fork[c, L, a, R]] := c

function Blacks[Rb] -> Nat
  Blacks[Tip] := 1
  Blacks[Fork[c, L, a, R]] := if c = Black then Blacks[R] + 1 else Blacks[R]

predicate IsRedBlack[Rb]
  IsRedBlack[Tip] := true
  IsRedBlack[Fork[c, L, a, R]] := IsRedBlack[L] and IsRedBlack[R] and L <= a and a <= R
    and Blacks[L] = Blacks[R] and (c = Black or (ColourOf[L] = Black and ColourOf[R] = Black))

spec Insert[a: Elem, T: Rb] -> S: Rb
  requires IsRedBlack[T]
  ensures M[S] = {a} + M[T] and IsRedBlack[S]
  cost O(h)
