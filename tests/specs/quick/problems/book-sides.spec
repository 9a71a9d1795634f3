data Book = Blank | Entry[Elem, Bool, Book]

predicate AllAre[Bool, Book]
  AllAre[p, Blank] := true
  AllAre[p, Entry[a, q, B]] := (p iff q) and AllAre[p, B]

spec Home, Work[B: Book] -> H: Book, W: Book
  ensures M[H] + M[W] = M[B] and AllAre[true, H] and AllAre[false, W]
