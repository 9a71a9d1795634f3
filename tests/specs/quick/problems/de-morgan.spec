data Prop = Yes | No | Neg[Prop] | Con[Prop, Prop] | Dis[Prop, Prop]

predicate Holds[Prop]
  Holds[Yes] := true
  Holds[No] := false
  Holds[Neg[P]] := not Holds[P]
  Holds[Con[P, Q]] := Holds[P] and Holds[Q]
  Holds[Dis[P, Q]] := Holds[P] or Holds[Q]

predicate NoDis[Prop]
  NoDis[Yes] := true
  NoDis[No] := true
  NoDis[Neg[P]] := NoDis[P]
  NoDis[Con[P, Q]] := NoDis[P] and NoDis[Q]
  NoDis[Dis[P, Q]] := false

spec Rewrite[P: Prop] -> Q: Prop
  ensures (Holds[Q] iff Holds[P]) and NoDis[Q]
