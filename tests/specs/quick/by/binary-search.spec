# Compare with the middle element of a sorted list, and go on in one half.
spec Search[x: Elem, X: List] -> r: Bool
  requires IsSorted[X]
  ensures r iff x in X
  decreases Size[X]
  by
    Search[_, <>] = false
    Search[x, X] = let k := Half[Length[X]] in let a :: U := Drop[k, X] in
      if x < a then Search[x, Take[k, X]] else if a < x then Search[x, U] else true
    Length[<>] = 0
    Length[_ :: U] = Length[U] + 1
    Half[n + 2] = Half[n] + 1
    Half[_] = 0
    Take[n + 1, a :: U] = a :: Take[n, U]
    Take[_, _] = <>
    Drop[n + 1, _ :: U] = Drop[n, U]
    Drop[_, X] = X
