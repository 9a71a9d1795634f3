# Sedgewick's left-leaning red-black insertion: rotate left, rotate right and flip colours on the way up.
data Colour = Red | Black
data Rb = Tip | Bin[Colour, Rb, Elem, Rb]

predicate IsRed[Rb]
  IsRed[Bin[Red, _, _, _]] := true
  IsRed[_] := false

function BlackHeight[Rb] -> Nat
  BlackHeight[Tip] := 0
  BlackHeight[Bin[c, L, _, _]] := if c = Black then BlackHeight[L] + 1 else BlackHeight[L]

predicate IsLlrb[Rb]
  IsLlrb[Tip] := true
  IsLlrb[Bin[c, L, a, R]] := L < a and a < R and IsLlrb[L] and IsLlrb[R]
    and BlackHeight[L] = BlackHeight[R] and not IsRed[R] and (c = Red implies not IsRed[L])

spec Insert[x: Elem, T: Rb] -> S: Rb
  requires IsLlrb[T] and not IsRed[T]
  ensures IsLlrb[S] and not IsRed[S] and forall y (y in S iff y = x or y in T)
  by
    Insert[x, T] = Blacken[Put[x, T]]
    Put[x, Tip] = Bin[Red, Tip, x, Tip]
    Put[x, Bin[c, L, a, R]] = Fix[Bin[c, Put[x, L], a, R]] if x < a
    Put[x, Bin[c, L, a, R]] = Fix[Bin[c, L, a, Put[x, R]]] if a < x
    Put[_, T] = T
    Fix[T] = Flip[RotateRight[RotateLeft[T]]]
    RotateLeft[Bin[c, A, a, Bin[Red, B, b, C]]] = Bin[c, Bin[Red, A, a, B], b, C] if not IsRed[A]
    RotateLeft[T] = T
    RotateRight[Bin[c, Bin[Red, A, a, B], b, C]] = Bin[c, A, a, Bin[Red, B, b, C]] if IsRed[A]
    RotateRight[T] = T
    Flip[Bin[_, L, a, R]] = Bin[Red, Blacken[L], a, Blacken[R]] if IsRed[L] and IsRed[R]
    Flip[T] = T
    Blacken[Tip] = Tip
    Blacken[Bin[_, L, a, R]] = Bin[Black, L, a, R]
