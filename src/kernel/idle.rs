//! Inputs that only a proof needs.
//!
//! A helper may take a result just so that its `requires` can speak of it, as `k` in `Next[n, k]` with
//! `requires k = Fib[n]`. If its algorithm never looks at `k`, any value there gives the same result by the same
//! rewrites. So its callers pass a constant instead of making a call, and their cost does not count that call.

use rustc_hash::FxHashMap;

use super::{Proof, Rule};
use crate::algorithm::Body;
use crate::logic::{Expr, Name, Sort};

/// For each input of a spec, whether its algorithm never reads it.
pub type IdleInputs = Vec<bool>;

/// Which arguments one algorithm need not compute.
#[derive(Default)]
pub struct Sparing {
    /// Of the algorithm itself, and of the helpers that it calls.
    idle: FxHashMap<Name, IdleInputs>,
    /// An input that can stand for any element, as there is no constant one.
    element: Option<Expr>,
}

impl Sparing {
    /// `body` is that of the proof, and `known` gives the idle inputs of the specs that it calls.
    pub fn new(proof: &Proof, body: &Body, known: impl Fn(Name) -> Option<IdleInputs>) -> Self {
        let start = proof.inference().sequent();
        let (own, inputs) = (start.spec().name, start.arguments());
        let mut idle = FxHashMap::default();
        for step in proof.inferences().map(|inference| inference.step()) {
            match step.action.callee().filter(|callee| !callee.is_fact() && callee.name != own) {
                // A function that the file states is only ever called within its `requires`.
                Some(callee) if step.rule == Rule::KnownFunction => _ = idle.insert(callee.name, Vec::new()),
                Some(callee) => _ = idle.entry(callee.name).or_insert_with(|| known(callee.name).unwrap_or_default()),
                None => {}
            }
        }
        let mut sparing = Self { idle, element: inputs.iter().copied().find(|input| input.sort() == Sort::Elem) };
        // An input that is only passed on to idle ones is idle too. So all start so, and lose it until none does.
        let mut hoped = vec![true; inputs.len()];
        while sparing.idle.insert(own, hoped.clone()).as_ref() != Some(&hoped) {
            hoped = inputs.iter().zip(hoped).map(|(&input, was)| was && !sparing.is_read(input, body)).collect();
        }
        sparing
    }

    pub fn idle_inputs(&self, spec: Name) -> IdleInputs {
        self.idle.get(&spec).cloned().unwrap_or_default()
    }

    fn is_read(&self, input: Expr, body: &Body) -> bool {
        let reads = |term: Expr| term.contains(input) && self.needed_parts(term).any(|part| part == input);
        match body {
            Body::Match(variable, arms) => *variable == input || arms.iter().any(|(_, arm)| self.is_read(input, arm)),
            Body::If(arms) => arms.iter().any(|(guard, arm)| reads(*guard) || self.is_read(input, arm)),
            Body::Return(results) => results.iter().copied().any(reads),
            Body::Unreachable => false,
        }
    }

    /// What to pass instead of an argument of a term, if the value there does not matter. It takes no call to compute.
    fn stand_in(&self, term: Expr, place: usize) -> Option<Expr> {
        let is_idle = *self.idle.get(&term.op().called()?.spec)?.get(place)?;
        let arg = Some(term.arg(place)).filter(|_| is_idle)?;
        match arg.sort() {
            _ if !arg.has_call() => Some(arg),
            Sort::Nat => Some(Expr::number(0)),
            Sort::Elem => self.element,
            sort => {
                sort.constructors().iter().find(|each| each.fields().is_empty()).map(|&bare| Expr::construct(bare, []))
            }
        }
    }

    /// A term, and those inside it whose values matter. Outermost and leftmost first.
    pub fn needed_parts(&self, term: Expr) -> impl Iterator<Item = Expr> {
        let mut stack = vec![term];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            let places = (0..next.args().len()).rev().filter(|&place| self.stand_in(next, place).is_none());
            stack.extend(places.map(|place| next.arg(place)));
            Some(next)
        })
    }

    fn spared_term(&self, term: Expr) -> Expr {
        if !term.has_call() {
            return term;
        }
        let spared =
            |(place, &arg): (usize, &Expr)| self.stand_in(term, place).unwrap_or_else(|| self.spared_term(arg));
        Expr::new(term.op(), term.args().iter().enumerate().map(spared))
    }

    /// The same algorithm, without the calls that nothing reads.
    pub fn spared(&self, body: &Body) -> Body {
        let arms = |arms: &[(Expr, Body)]| {
            arms.iter().map(|(label, arm)| (self.spared_term(*label), self.spared(arm))).collect()
        };
        match body {
            // A cover set on the element only renames it, and its case knows it by the new name.
            Body::Match(variable, cases) if Some(*variable) == self.element => {
                let renaming = |name: Expr| Self { idle: self.idle.clone(), element: Some(name) };
                Body::Match(*variable, cases.iter().map(|(name, arm)| (*name, renaming(*name).spared(arm))).collect())
            }
            Body::Match(variable, cases) => Body::Match(*variable, arms(cases)),
            Body::If(cases) => Body::If(arms(cases)),
            Body::Return(results) => Body::Return(results.iter().map(|&result| self.spared_term(result)).collect()),
            Body::Unreachable => Body::Unreachable,
        }
    }
}
