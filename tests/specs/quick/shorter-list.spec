# Compare two lengths.
spec Shorter[A: List, B: List] -> s: Bool
  ensures s iff Size[A] < Size[B]
