# An AVL tree whose invariant speaks only of the stored heights, behind one predicate.
data Avl = Tip | Fork[Avl, Elem, Avl, Nat]

function Top[Avl] -> Nat
  Top[Tip] := 0
  Top[Fork[L, a, R, h]] := h

predicate IsOrdered[Avl]
  IsOrdered[Tip] := true
  IsOrdered[Fork[L, a, R, h]] := L <= a and a <= R and IsOrdered[L] and IsOrdered[R]

predicate IsEven[Avl]
  IsEven[Tip] := true
  IsEven[Fork[L, a, R, h]] := IsEven[L] and IsEven[R] and Top[L] <= Top[R] + 1 and Top[R] <= Top[L] + 1
    and h = 1 + (if Top[L] < Top[R] then Top[R] else Top[L])

predicate IsAvl[Avl]
  IsAvl[T] := IsOrdered[T] and IsEven[T]

spec Insert[a: Elem, T: Avl] -> S: Avl
  requires IsAvl[T]
  ensures M[S] = {a} + M[T] and IsAvl[S]
  cost O(h)
