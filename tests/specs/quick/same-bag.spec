# Decide whether two lists are permutations of each other.
spec Anagram[A: List, B: List] -> p: Bool
  ensures p iff M[A] = M[B]
