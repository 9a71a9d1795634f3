//! Random recursions whose cost is hard to tell: they use lemmas outside their `requires`, call on metavariables,
//! halve their input, and look at a recursive result before they take the input further apart.

use std::sync::{Arc, LazyLock};

use fastrand::Rng;
use itertools::Itertools;

use super::algorithms::atoms;
use super::infer;
use crate::export::tests::theorems;
use crate::kernel::{Action, Definitions, Inference, Proof, Rule, Sequent, Theorem};
use crate::logic::{Bound, Constructor, Expr, Name, Op, Role, Sort, Spec, pattern};

/// Each lemma is true, and what it ensures would make any recursion look cheap.
const LIBRARY: &str = "
lemma Small[n: Nat] requires n = 0 ensures n + n <= n
lemma Short[X: List] requires X = <> ensures Size[X] + Size[X] <= Size[X]
lemma Bare[T: Tree] requires T = Leaf ensures Size[T] = 0
spec Same[n: Nat] -> m: Nat ensures m = n
spec Half, Remainder[n: Nat] -> q: Nat, r: Nat ensures q + q + r = n and r < 2
spec Copy[X: List] -> Y: List ensures M[Y] = M[X]
spec Odds, Evens[X: List] -> U: List, V: List
  ensures M[X] = M[U] + M[V] and Size[V] <= Size[U] and Size[U] <= Size[V] + 1
spec Length[X: List] -> n: Nat ensures n = Size[X]
spec Append[X: List, Y: List] -> Z: List ensures M[Z] = M[X] + M[Y]
spec Twin[T: Tree] -> S: Tree ensures M[S] = M[T]
spec Count[T: Tree] -> n: Nat ensures n = Size[T]";

static KNOWN: LazyLock<Vec<Arc<Theorem>>> = LazyLock::new(|| theorems(LIBRARY, false));

#[derive(Clone, Copy, PartialEq)]
enum Move {
    Cover,
    Decide,
    Lemma,
    Call,
    Recur,
    /// The next call is made on metavariables, which are then solved.
    Defer,
}

/// What follows the first cover set. Chance alone would seldom give these.
const OPENINGS: [&[Move]; 8] = {
    use Move::*;
    [
        &[],
        &[Call, Recur],
        &[Recur, Call],
        &[Call, Recur, Recur],
        &[Defer, Call, Recur, Defer, Recur],
        &[Lemma, Defer, Call, Recur, Recur],
        &[Lemma, Call, Recur, Recur],
        &[Recur, Decide, Cover],
    ]
};

/// Its spec asks for nothing but the least bound that the kernel can check, if there is any.
pub fn theorem(seed: u64) -> Arc<Theorem> {
    let definitions = Definitions::new(KNOWN[0].theory().clone());
    let mut seeds = Rng::with_seed(seed);
    loop {
        let seed = seeds.u64(..);
        let within = |cost| Author(Rng::with_seed(seed)).theorem(&definitions, cost);
        if let Some(theorem) = within(None) {
            return theorem.bound().map_or(theorem, |bound| within(Some(bound)).expect("the same proof"));
        }
    }
}

struct Author(Rng);

impl Author {
    fn theorem(&mut self, definitions: &Arc<Definitions>, cost: Option<Bound>) -> Option<Arc<Theorem>> {
        use Sort::*;
        let sized = [Nat, Nat, List, List, Tree];
        let sorts = [self.0.choice(sized), self.0.choice(sized).filter(|_| self.0.u8(..3) == 0), Some(Elem)];
        let variable = |name: &str, sort| Expr::var(Name::new(name), sort, Role::Plain);
        let inputs = sorts.into_iter().zip(["x", "y", "a"]).filter_map(|(sort, name)| Some(variable(name, sort?)));
        let (output, name) = (variable("r", self.0.choice([Nat, Nat, Bool, List, Tree])?), Name::new("Work"));
        let anything = Spec::unnamed(inputs.collect(), vec![output], Expr::truth(true), Expr::truth(true));
        let spec = Arc::new(Spec { name, functions: vec![name], cost, ..anything });
        let mut plan = [&[Move::Cover], self.0.choice(OPENINGS)?].concat();
        let any = [Move::Cover, Move::Decide, Move::Lemma, Move::Call, Move::Recur, Move::Defer];
        plan.extend((0..self.0.usize(..3)).filter_map(|_| self.0.choice(any)));
        let proof = self.proof(&Sequent::initial(definitions, &spec).ok()?, &plan)?;
        Theorem::new(proof, |name| KNOWN.iter().find(|known| known.spec().name == name).cloned()).ok()
    }

    /// A move that the kernel keeps rejecting is passed over.
    fn proof(&mut self, sequent: &Arc<Sequent>, plan: &[Move]) -> Option<Proof> {
        let (is_deferred, kind, later) = match *plan {
            [] => return self.solved(sequent),
            [Move::Defer, kind @ (Move::Call | Move::Recur), ref later @ ..] => (true, kind, later),
            [kind, ref later @ ..] => (false, kind, later),
        };
        let attempt = |_| self.step(sequent, kind).and_then(|(rule, action)| infer(sequent, rule, action));
        let Some(inference) = (0..4).find_map(attempt) else { return self.proof(sequent, later) };
        match &inference.step().action {
            Action::Call { callee, args } if is_deferred => {
                let open = callee
                    .inputs
                    .iter()
                    .map(|input| Expr::var(Name::new(&format!("{input}'")), input.sort(), Role::Meta));
                let bindings = open.clone().zip(args.iter().copied()).collect();
                let on_open = Action::Call { callee: callee.clone(), args: open.collect() };
                let call = infer(sequent, inference.step().rule, on_open)?;
                let solve = infer(&call.premises()[0], Rule::SolveMetavariable, Action::Solve { bindings })?;
                Proof::new(call, vec![self.continued(solve, later)?]).ok()
            }
            _ => self.continued(inference, later),
        }
    }

    fn continued(&mut self, inference: Arc<Inference>, plan: &[Move]) -> Option<Proof> {
        let below = inference.premises().iter().map(|premise| self.proof(premise, plan)).collect::<Option<_>>()?;
        Proof::new(inference, below).ok()
    }

    fn step(&mut self, sequent: &Sequent, kind: Move) -> Option<(Rule, Action)> {
        let (atoms, first) = (atoms(sequent), sequent.arguments()[0]);
        Some(match kind {
            Move::Defer => return None,
            Move::Cover => {
                let constants = sequent.constants().into_iter().filter(|each| each.sort() != Sort::Elem).collect_vec();
                let constant = if first.role().is_some() { first } else { self.0.choice(constants)? };
                let patterns = self.patterns(constant.sort(), sequent.declared().len());
                (Rule::CoverSet, Action::Cover { constant, patterns, measure: None })
            }
            Move::Decide => {
                let (asked, other) = (self.test(*atoms.last()?, &atoms)?, self.0.choice(atoms.clone())?);
                let guard = match self.0.u8(..4) {
                    0 => Expr::any([self.test(other, &atoms)?, asked]),
                    1 => self.test(other, &atoms)?,
                    _ => asked,
                };
                (Rule::Test, Action::Decide { guards: vec![guard, guard.negated()] })
            }
            Move::Lemma | Move::Call => {
                let sort = if self.0.u8(..4) == 0 { atoms.last()?.sort() } else { first.sort() };
                let fits = |spec: &&Arc<Spec>| spec.is_fact() == (kind == Move::Lemma) && spec.inputs[0].sort() == sort;
                let callee = self.0.choice(KNOWN.iter().map(|known| known.spec()).filter(fits).collect_vec())?.clone();
                let whole = (kind == Move::Call && self.0.bool()).then_some(first);
                let pool = atoms.into_iter().chain(whole).collect_vec();
                let args = callee.inputs.iter().map(|input| self.atom(input.sort(), &pool)).collect::<Option<_>>()?;
                (Rule::Lemma, Action::Call { callee, args })
            }
            Move::Recur => {
                let earlier = sequent.calls().iter().filter(|call| call.callee == *sequent.spec()).collect_vec();
                let is_new = |atom: &&Expr| earlier.iter().all(|call| call.args[0] != **atom);
                let is_own = |atom: &Expr| atom.op().called().is_some_and(|called| called.spec == sequent.spec().name);
                let smaller = atoms.iter().filter(is_new).filter(|atom| !is_own(atom)).copied().collect_vec();
                let mut args = sequent.arguments().to_vec();
                args[0] =
                    self.0.choice(smaller.into_iter().filter(|atom| atom.sort() == first.sort()).collect_vec())?;
                if self.0.u8(..3) == 0 {
                    args[1] = self.term(args[1].sort(), &atoms)?;
                }
                (Rule::Induction, Action::Call { callee: sequent.spec().clone(), args })
            }
        })
    }

    /// The usual cover set, or one that goes a level deeper, as halving needs. Names are numbered from `taken` on.
    fn patterns(&mut self, sort: Sort, mut taken: usize) -> Vec<Expr> {
        let mut cases = || {
            pattern::cases(sort, |field| {
                taken += 1;
                Expr::var(Name::new(&format!("v{taken}")), field, Role::Constant)
            })
        };
        let mut patterns = cases();
        if sort != Sort::Tree && self.0.bool() {
            let filled = patterns.remove(1);
            let rest = *filled.variables().last().expect("a tail");
            patterns.extend(cases().into_iter().map(|case| filled.substitute(&[(rest, case)])));
        }
        patterns
    }

    /// The last of its sort is the likeliest.
    fn atom(&mut self, sort: Sort, atoms: &[Expr]) -> Option<Expr> {
        let fitting = atoms.iter().copied().filter(|atom| atom.sort() == sort).collect_vec();
        if self.0.bool() { fitting.last().copied() } else { self.0.choice(fitting) }
    }

    fn test(&mut self, atom: Expr, atoms: &[Expr]) -> Option<Expr> {
        Some(match atom.sort() {
            Sort::Bool => atom,
            Sort::Nat => atom.at_most(Expr::number(1)),
            Sort::Elem => atom.at_most(self.atom(Sort::Elem, atoms)?),
            _ => atom.is_nil(),
        })
    }

    /// It mostly holds the latest calls, since one that nothing reads costs nothing.
    fn term(&mut self, sort: Sort, atoms: &[Expr]) -> Option<Expr> {
        let mut latest = atoms.iter().copied().rev().filter(|atom| atom.sort() == sort);
        let bare =
            Expr::empty(sort).unwrap_or(if sort == Sort::Nat { Expr::number(1) } else { Expr::truth(self.0.bool()) });
        let last = latest.next().unwrap_or(bare);
        let before = if self.0.u8(..4) == 0 { last } else { latest.next().unwrap_or(bare) };
        let element = self.atom(Sort::Elem, atoms)?;
        Some(match sort {
            Sort::Elem => element,
            _ if self.0.u8(..5) == 0 => self.atom(sort, atoms).unwrap_or(bare),
            Sort::Nat => Expr::total([last, before].into_iter().chain(latest.filter(|atom| atom.has_call()))),
            Sort::List => Expr::link(element, last)?,
            Sort::Tree => Expr::new(Op::Construct(Constructor::Node), [last, element, before]),
            _ => last,
        })
    }

    fn solved(&mut self, sequent: &Arc<Sequent>) -> Option<Proof> {
        let open = sequent.witnesses()[0];
        let bindings = vec![(open, self.term(open.sort(), &atoms(sequent))?)];
        let solve = infer(sequent, Rule::SolveMetavariable, Action::Solve { bindings })?;
        let end = Proof::new(infer(&solve.premises()[0], Rule::Conclude, Action::Conclude)?, Vec::new()).ok()?;
        Proof::new(solve, vec![end]).ok()
    }
}
