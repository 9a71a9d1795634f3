# Only a number beyond the numeral breaks it.
lemma Small[n: Nat]
  ensures n <= 240
