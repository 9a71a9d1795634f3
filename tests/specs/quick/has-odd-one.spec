# Is some element in just one of two trees?
spec Differ[S: Tree, T: Tree] -> r: Bool
  ensures r iff not forall x (x in S iff x in T)
