# Vampire: the maximum of a non-empty list, said with forall.
spec Largest[A: List] -> m: Elem
  requires Size[A] > 0
  ensures forall x (x in A implies x <= m) and m in A
