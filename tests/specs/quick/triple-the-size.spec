spec Trip[X: List] -> V: List
  ensures Size[V] = Size[X] + Size[X] + Size[X]
