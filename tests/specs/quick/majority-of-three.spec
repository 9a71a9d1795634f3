# Of three elements, two of which agree, give the majority and the other one.
spec Major, Minor[a: Elem, b: Elem, c: Elem] -> m: Elem, n: Elem
  requires a = b or b = c or a = c
  ensures {m, m, n} = {a, b, c}
