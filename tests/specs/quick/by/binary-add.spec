data Binary = End | Digit[Bool, Binary]
function Value[Binary] -> Nat
  Value[End] := 0
  Value[Digit[d, B]] := Value[B] + Value[B] + (if d then 1 else 0)
spec Add[A: Binary, B: Binary] -> S: Binary
  ensures Value[S] = Value[A] + Value[B]
  by
    Add[End, B] = B
    Add[A, End] = A
    Add[Digit[true, A], Digit[true, B]] = Digit[false, Next[Add[A, B]]]
    Add[Digit[a, A], Digit[b, B]] = Digit[a or b, Add[A, B]]
    Next[End] = Digit[true, End]
    Next[Digit[false, B]] = Digit[true, B]
    Next[Digit[true, B]] = Digit[false, Next[B]]
