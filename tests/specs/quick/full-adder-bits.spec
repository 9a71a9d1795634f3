# A full adder: Bool inputs and outputs only.
spec Sum, Carry[p: Bool, q: Bool, c: Bool] -> s: Bool, d: Bool
  ensures (s iff ((p iff q) iff c)) and (d iff (p and q or c and (p or q)))
