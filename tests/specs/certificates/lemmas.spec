# Lemmas that follow by entailment alone, about every kind of definition.
data Unit = Just
data Colour = Red | Black
data Bits = End | Bit[Bool, Bits]
data Pair = Both[Elem, Elem]
data Rope = Piece[List] | Join[Rope, Nat, Colour, Rope] | Grove[Tree, Pair, Bits]

function Ackermann[Nat, Nat] -> Nat
  Ackermann[0, n] := n + 1
  Ackermann[m + 1, 0] := Ackermann[m, 1]
  Ackermann[m + 1, n + 1] := Ackermann[m, Ackermann[1 + m, n]]
lemma Nested[n: Nat] ensures Ackermann[2, 1] = 5 and Ackermann[1, n + 1] = Ackermann[1, n] + 1

function Merge[List, List] -> List
  Merge[<>, Y] := Y
  Merge[a :: U, <>] := a :: U
  Merge[a :: U, b :: V] := if a <= b then a :: Merge[U, b :: V] else b :: Merge[a :: U, V]
lemma Merged[a: Elem, b: Elem, c: Elem] requires b <= c ensures IsSorted[Merge[<a>, <b, c>]]

function Restart[List, Nat, Tree] -> Nat
  Restart[X, 0, T] := Size[X]
  Restart[X, 1, T] := Restart[<>, 0, Leaf]
  Restart[<>, n + 2, Leaf] := Restart[<>, 1, Leaf] + Restart[<>, n + 1, Leaf]
  Restart[<>, n + 2, Node[L, a, R]] := Restart[<>, n + 2, L] + Restart[<a>, n, R]
  Restart[a :: U, n + 2, T] := Restart[U, 2 + n, T] + Restart[U, 0, T]
lemma Restarted[a: Elem, n: Nat] ensures Restart[<a>, n + 2, Node[Leaf, a, Leaf]] >= Restart[<>, n + 1, Leaf]

predicate Embeds[List, List]
  Embeds[<>, Y] := true
  Embeds[a :: U, <>] := false
  Embeds[a :: U, b :: V] := if Embeds[a :: U, V] then true else a = b and Embeds[U, b :: b :: V]
predicate Zigzag[Nat, List]
  Zigzag[0, X] := IsSorted[X] or forall x (x in X)
  Zigzag[n + 1, <>] := Zigzag[0, <>]
  Zigzag[n + 1, <a>] := forall x (x < a implies Zigzag[n, <x, a>])
  Zigzag[n + 1, a :: b :: U] := Zigzag[n + 1, b :: U] or Zigzag[n, U]
lemma Zigzags[a: Elem, b: Elem] ensures Zigzag[1, <a, b>] and Zigzag[1, <a>] and not Embeds[<a>, <>]

predicate Flips[Bool, Bits]
  Flips[p, End] := p
  Flips[p, Bit[q, B]] := Flips[Flips[not p, B] iff q, B]
lemma Flipped[p: Bool, X: List] ensures Flips[IsSorted[X], Bit[p, End]] iff (IsSorted[X] iff not p)
lemma Fields[a: Elem, X: List, Y: List, B: Bits]
  requires Bit[a in X and X <= Y, B] = Bit[M[X] = M[Y] or X = Y, B] and X = Y
  ensures a in Y

function Best[List, List] -> List
  Best[X, Y] := if exists x (x in X and x not in Y) or Embeds[X, Y] then X else Y
lemma Ranged[a: Elem, b: Elem, X: List] requires a not in X ensures Best[b :: a :: X, <>] = b :: a :: X
lemma Open[a: Elem, X: List, Y: List] requires a in X and a not in Y ensures Best[X, Y] = X

function Cap[Nat] -> Nat
  Cap[n] := if n <= 4000000000 then n else 4000000000
lemma Large[n: Nat]
  ensures Cap[n] + 4000000000 <= 4294967295 + 4294967295 and Cap[4000000001] = Cap[4000000000] and Cap[n + 5001] > 5000

function Shade[Colour, Unit] -> Colour
  Shade[Red, Just] := Black
  Shade[Black, u] := Black
lemma Finite[c: Colour, u: Unit] ensures Shade[c, u] != Red
lemma Deep[a: Elem, X: List, T: Tree, P: Pair, B: Bits, R: Rope]
  requires M[R] = {} and a <= X and a < T and a <= P
  ensures a <= Join[Join[Piece[a :: X], Size[X], Red, R], 3, Black, Grove[T, P, B]] and Size[B] = 0
lemma Cyclic[R: Rope, S: Rope, B: Bits, T: Tree, a: Elem]
  ensures R != Join[S, 0, Red, R] and B != Bit[true, Bit[false, B]] and T != Node[T, a, Leaf]
lemma Numbers[m: Nat, n: Nat, X: List] requires m + m <= n + n + 1 and n <= m ensures Zigzag[m, X] iff Zigzag[n, X]
lemma Chosen[p: Bool, a: Elem, X: List, T: Tree]
  requires a in X and a in T
  ensures 0 < Size[if p then M[X] else {a, a} + M[T]] and a in (if X = <> then <> else X)
lemma Multiplicities[a: Elem, b: Elem, X: List, Y: List, Z: List]
  requires M[X] + {a} = M[Y] + {b} and M[Y] + {b} = M[Z] + {a}
  ensures M[X] = M[Z] and Size[X] = Size[Y] and (a = b or b in X)
lemma Chain[a: Bool, b: Bool, c: Bool, d: Bool, e: Bool, f: Bool]
  ensures (a iff (b iff (c iff (d iff (e iff f))))) iff (f iff (e iff (d iff (c iff (b iff a)))))
lemma Many[a: Elem, b: Elem, c: Elem, d: Elem, e: Elem, f: Elem, X: List]
  requires IsSorted[<a, b, c, d, e, f>] and a < b and b < c and c < d and M[X] = {f, e, d, c, b, a}
  ensures a <= X and X <= f and Size[X] = 6 and e in <f, a, b, c, d, e>

function Half[Nat] -> Nat
  Half[0] := 0
  Half[1] := 0
  Half[n + 2] := Half[n] + 1
lemma Long[n: Nat] ensures Half[n + 20] = Half[n] + 10

function Weight[Bits] -> Nat
  Weight[End] := 0
  Weight[Bit[false, B]] := Weight[B]
  Weight[Bit[true, B]] := Weight[B] + 1
lemma OneMore[p: Bool, B: Bits] ensures Weight[Bit[p, B]] <= Weight[B] + 1
lemma OneMoreIf[X: List, a: Elem, B: Bits] ensures Weight[B] <= Weight[Bit[IsSorted[X] or a in X, B]]
predicate Agree[Bool, Bool]
  Agree[true, q] := q
  Agree[false, q] := not q
lemma Itself[p: Bool] ensures Agree[p, p]
