# Are two lists equal?
spec Equal[X: List, Y: List] -> r: Bool
  ensures r iff X = Y
