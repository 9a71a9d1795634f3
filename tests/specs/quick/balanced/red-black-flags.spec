data Rb = Tip | Fork[Rb, Rb, Elem, Bool]

predicate IsRed[Rb]
  IsRed[Tip] := false
  IsRed[Fork[L, R, a, p]] := p

function Blacks[Rb] -> Nat
  Blacks[Tip] := 0
  Blacks[Fork[L, R, a, p]] := Blacks[L] + (if p then 0 else 1)

predicate IsOrdered[Rb]
  IsOrdered[Tip] := true
  IsOrdered[Fork[L, R, a, p]] := L <= a and a <= R and IsOrdered[L] and IsOrdered[R]

predicate IsColoured[Rb]
  IsColoured[Tip] := true
  IsColoured[Fork[L, R, a, p]] := not (p and (IsRed[L] or IsRed[R])) and IsColoured[L] and IsColoured[R]

predicate IsLevel[Rb]
  IsLevel[Tip] := true
  IsLevel[Fork[L, R, a, p]] := Blacks[L] = Blacks[R] and IsLevel[L] and IsLevel[R]

spec Insert[a: Elem, T: Rb] -> S: Rb
  requires IsOrdered[T] and IsColoured[T] and IsLevel[T]
  ensures M[S] = {a} + M[T] and IsOrdered[S] and IsColoured[S] and IsLevel[S]
  cost O(h)
