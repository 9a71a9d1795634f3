# All prefixes of a list, shortest first (Bird).
data Lists = Nil | Cons[List, Lists]

function Take[Nat, List] -> List
  Take[0, _] := <>
  Take[n + 1, <>] := <>
  Take[n + 1, a :: U] := a :: Take[n, U]

predicate ArePrefixesFrom[Lists, Nat, List]
  ArePrefixesFrom[Nil, k, X] := k = Size[X] + 1
  ArePrefixesFrom[Cons[Y, R], k, X] := Y = Take[k, X] and ArePrefixesFrom[R, k + 1, X]

spec Inits[X: List] -> R: Lists
  ensures ArePrefixesFrom[R, 0, X]
  by
    Inits[<>] = Cons[<>, Nil]
    Inits[a :: U] = Cons[<>, ConsAll[a, Inits[U]]]
    ConsAll[_, Nil] = Nil
    ConsAll[a, Cons[Y, R]] = Cons[a :: Y, ConsAll[a, R]]
