data TwoThree = Tip | Two[TwoThree, Elem, TwoThree] | Three[TwoThree, Elem, TwoThree, Elem, TwoThree] | Four[TwoThree, Elem, TwoThree, Elem, TwoThree, Elem, TwoThree]

function Depth[TwoThree] -> Nat
  Depth[Tip] := 0
  Depth[Two[A, a, B]] := Depth[A] + 1
  Depth[Three[A, a, B, b, C]] := Depth[A] + 1
  Depth[Four[A, a, B, b, C, c, D]] := Depth[A] + 1

predicate IsTwoThree[TwoThree]
  IsTwoThree[Tip] := true
  IsTwoThree[Two[A, a, B]] := IsTwoThree[A] and IsTwoThree[B]
    and A <= a and a <= B and Depth[A] = Depth[B]
  IsTwoThree[Three[A, a, B, b, C]] := IsTwoThree[A] and IsTwoThree[B] and IsTwoThree[C]
    and A <= a and a <= B and a <= b and B <= b and b <= C
    and Depth[A] = Depth[B] and Depth[B] = Depth[C]
  IsTwoThree[Four[A, a, B, b, C, c, D]] := IsTwoThree[A] and IsTwoThree[B] and IsTwoThree[C] and IsTwoThree[D]
    and A <= a and a <= B and a <= b and B <= b and b <= C and b <= c and C <= c and c <= D
    and Depth[A] = Depth[B] and Depth[B] = Depth[C] and Depth[C] = Depth[D]

spec Insert[a: Elem, T: TwoThree] -> S: TwoThree
  requires IsTwoThree[T]
  ensures M[S] = {a} + M[T] and IsTwoThree[S]
  cost O(h)
