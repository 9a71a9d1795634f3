data Bits = Zero | Bit[Bool, Bits]

function Value[Bits] -> Nat
  Value[Zero] := 0
  Value[Bit[p, B]] := Value[B] + Value[B] + (if p then 1 else 0)

spec Less[A: Bits] -> B: Bits
  requires 0 < Value[A]
  ensures Value[B] + 1 = Value[A]
