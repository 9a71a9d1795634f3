# Two elements need not differ.
spec low, high[A: List] -> a: Elem, b: Elem
  requires Size[A] >= 2 and IsSorted[A]
  ensures a in A and b in A and a < b
