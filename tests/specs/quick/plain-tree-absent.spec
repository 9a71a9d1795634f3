# Tell whether an element is missing from an unordered tree.
spec Missing[T: Tree, e: Elem] -> r: Bool
  ensures r iff e not in T
