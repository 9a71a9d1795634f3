# Give the least and the greatest of three elements.
spec low, high[a: Elem, b: Elem, c: Elem] -> x: Elem, y: Elem
  ensures x in <a, b, c> and y in <a, b, c> and x <= <a, b, c> and <a, b, c> <= y
