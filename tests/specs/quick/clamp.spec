# Move an element into a closed interval.
spec clamp[lo: Elem, e: Elem, hi: Elem] -> c: Elem
  requires lo <= hi
  ensures (e < lo implies c = lo) and (hi < e implies c = hi) and (lo <= e and e <= hi implies c = e)
