# Tell whether one list is no longer than another.
spec NoLonger[X: List, Y: List] -> r: Bool
  ensures r iff Size[X] <= Size[Y]
