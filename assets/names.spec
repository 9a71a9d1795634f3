# Familiar names for auxiliaries. The search poses a conjecture first, and only then looks here for
# a label: the first entry with the same `ensures` whose `requires` it has. `P` and `Q` stand for any
# predicate, and `<=` in `requires` for `<` too. Nothing here is ever used as a lemma.
predicate P[List] P[X] := true
predicate Q[Tree] Q[T] := true

spec AddLast[a: Elem, X: List] -> V: List
  requires X <= a and P[X]
  ensures M[V] = {a} + M[X] and P[V]

spec Insert[a: Elem, X: List] -> V: List
  requires P[X] ensures M[V] = {a} + M[X] and P[V]
spec Conc[X: List, Y: List] -> V: List
  requires X <= Y and P[X] and P[Y] ensures M[V] = M[X] + M[Y] and P[V]
spec Merge[X: List, Y: List] -> V: List
  requires P[X] and P[Y] ensures M[V] = M[X] + M[Y] and P[V]
spec Append[X: List, Y: List] -> V: List
  ensures M[V] = M[X] + M[Y]
spec Sort[X: List] -> V: List
  ensures M[V] = M[X] and P[V]
spec SmEq, Bigger[a: Elem, X: List] -> V: List, W: List
  ensures M[X] = M[V] + M[W] and V <= a and a < W
spec Smaller, BigEq[a: Elem, X: List] -> V: List, W: List
  ensures M[X] = M[V] + M[W] and V < a and a <= W
spec Odds, Evens[X: List] -> V: List, W: List
  ensures M[X] = M[V] + M[W] and Size[W] <= Size[V] and Size[V] <= Size[W] + 1
spec min, Trim[X: List] -> y: Elem, V: List
  ensures M[y :: V] = M[X] and y <= V
spec minA, TrimA[a: Elem, X: List] -> y: Elem, V: List
  ensures M[y :: V] = M[a :: X] and y <= V
spec max, TrimMax[X: List] -> y: Elem, V: List
  ensures M[y :: V] = M[X] and V <= y
spec maxA, TrimMaxA[a: Elem, X: List] -> y: Elem, V: List
  ensures M[y :: V] = M[a :: X] and V <= y
spec least, Rest[T: Tree] -> y: Elem, S: Tree
  requires Q[T] ensures M[T] = {y} + M[S] and y <= S and Q[S]
spec greatest, Front[T: Tree] -> y: Elem, S: Tree
  requires Q[T] ensures M[T] = {y} + M[S] and S <= y and Q[S]
spec Before, pivot, After[X: List] -> V: List, y: Elem, W: List
  ensures M[X] = M[V] + {y} + M[W] and V <= y and y <= W
spec Without[a: Elem, X: List] -> V: List
  ensures forall x (x in V iff x in X and x != a)
spec Member[a: Elem, X: List] -> r: Bool
  ensures r iff a in X
spec Contains[a: Elem, T: Tree] -> r: Bool
  ensures r iff a in T
spec Flatten[T: Tree] -> V: List
  ensures M[V] = M[T]
spec ToList[T: Tree] -> V: List
  requires Q[T]
  ensures M[V] = M[T] and P[V]

spec Add[a: Elem, T: Tree] -> S: Tree
  requires Q[T] ensures M[S] = {a} + M[T] and Q[S]
spec Graft[T: Tree, U: Tree] -> S: Tree
  requires T <= U and Q[T] and Q[U] ensures M[S] = M[T] + M[U] and Q[S]
spec Meld[T: Tree, U: Tree] -> S: Tree
  requires Q[T] and Q[U] ensures M[S] = M[T] + M[U] and Q[S]
spec Build[X: List] -> S: Tree
  ensures M[S] = M[X] and Q[S]
