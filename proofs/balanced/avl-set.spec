# An ordered set on AVL trees. Nothing is said of rotations.
data Avl = Tip | Fork[Nat, Avl, Elem, Avl]

function Max[Nat, Nat] -> Nat
  Max[m, n] := if m <= n then n else m

function Height[Avl] -> Nat
  Height[Tip] := 0
  Height[Fork[h, L, a, R]] := Max[Height[L], Height[R]] + 1

predicate IsAvl[Avl]
  IsAvl[Tip] := true
  IsAvl[Fork[h, L, a, R]] := IsAvl[L] and IsAvl[R] and L < a and a < R
    and h = Max[Height[L], Height[R]] + 1
    and Height[L] <= Height[R] + 1 and Height[R] <= Height[L] + 1

spec Member[a: Elem, T: Avl] -> r: Bool
  requires IsAvl[T]
  ensures r iff a in T
  cost O(h)

spec least[T: Avl] -> a: Elem
  requires IsAvl[T] and T != Tip
  ensures a in T and a <= T
  cost O(h)

spec Insert[a: Elem, T: Avl] -> S: Avl
  requires IsAvl[T]
  ensures IsAvl[S] and forall x (x in S iff x = a or x in T)
  cost O(h)

spec Delete[a: Elem, T: Avl] -> S: Avl
  requires IsAvl[T]
  ensures IsAvl[S] and forall x (x in S iff x != a and x in T)
  cost O(h)

spec ToList[T: Avl] -> X: List
  requires IsAvl[T]
  ensures M[X] = M[T] and IsSorted[X]
  cost O(n)
