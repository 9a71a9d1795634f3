# Tell whether a whole tree lies below an element.
spec AllBelow[T: Tree, p: Elem] -> r: Bool
  ensures r iff T < p
