# The least element out of a 2-3 tree.
data TwoThree = Tip | Two[TwoThree, Elem, TwoThree] | Three[TwoThree, Elem, TwoThree, Elem, TwoThree]

function Depth[TwoThree] -> Nat
  Depth[Tip] := 0
  Depth[Two[A, a, B]] := Depth[A] + 1
  Depth[Three[A, a, B, b, C]] := Depth[A] + 1

predicate IsTwoThree[TwoThree]
  IsTwoThree[Tip] := true
  IsTwoThree[Two[A, a, B]] := IsTwoThree[A] and IsTwoThree[B]
    and A <= a and a <= B and Depth[A] = Depth[B]
  IsTwoThree[Three[A, a, B, b, C]] := IsTwoThree[A] and IsTwoThree[B] and IsTwoThree[C]
    and A <= a and a <= B and a <= b and B <= b and b <= C
    and Depth[A] = Depth[B] and Depth[B] = Depth[C]

spec least, Rest[T: TwoThree] -> a: Elem, S: TwoThree
  requires IsTwoThree[T] and T != Tip
  ensures M[T] = {a} + M[S] and a <= S and IsTwoThree[S]
  cost O(h)
