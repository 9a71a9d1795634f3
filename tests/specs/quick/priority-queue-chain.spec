# Give a queue's meld, push and pop, each able to use those before.
predicate MaxHeap[Tree]
  MaxHeap[Leaf] := true
  MaxHeap[Node[L, a, R]] := L <= a and R <= a and MaxHeap[L] and MaxHeap[R]

spec Meld[A: Tree, B: Tree] -> H: Tree
  requires MaxHeap[A] and MaxHeap[B]
  ensures MaxHeap[H] and M[H] = M[A] + M[B]

spec Push[A: Tree, e: Elem] -> H: Tree
  requires MaxHeap[A]
  ensures MaxHeap[H] and M[H] = M[A] + {e}

spec Pop[e: Elem, A: Tree] -> H: Tree
  requires MaxHeap[A] and e in A and A <= e
  ensures MaxHeap[H] and M[A] = M[H] + {e}
