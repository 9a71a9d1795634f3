data Term = Lit[Nat] | Plus[Term, Term] | Double[Term]

data Core = Num[Nat] | Sum[Core, Core]

function Eval[Term] -> Nat
  Eval[Lit[n]] := n
  Eval[Plus[A, B]] := Eval[A] + Eval[B]
  Eval[Double[A]] := Eval[A] + Eval[A]

function Run[Core] -> Nat
  Run[Num[n]] := n
  Run[Sum[A, B]] := Run[A] + Run[B]

spec Lower[T: Term] -> C: Core
  ensures Run[C] = Eval[T]
