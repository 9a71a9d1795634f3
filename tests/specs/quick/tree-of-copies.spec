spec Big[a: Elem] -> T: Tree
  ensures 4 <= Size[T]
