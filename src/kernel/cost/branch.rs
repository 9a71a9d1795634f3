//! One way through an algorithm: the calls that it makes, and how their arguments compare with its own.

use std::iter::repeat_n;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::growth::{Callees, Linear};
use super::shape::is_sized_by_extent;
use crate::kernel::idle::Sparing;
use crate::kernel::{Action, Proof, Sequent, has_extent};
use crate::logic::{Expr, Name, Op, Sort};

pub struct Branch<'a> {
    pub sequent: &'a Sequent,
    /// One result of each call.
    made: Vec<Expr>,
}

impl<'a> Branch<'a> {
    /// Follows the proof as extraction does. Any guard of a split may be tried on the way to any of its cases.
    pub fn all(proof: &'a Proof, sparing: &Sparing) -> Vec<Self> {
        let (mut branches, mut work) = (Vec::new(), vec![(proof, Vec::new())]);
        while let Some((proof, made)) = work.pop() {
            let (sequent, action) = (&**proof.inference().sequent(), &proof.inference().step().action);
            let mut descend = |made: Vec<Expr>, learnt: Vec<Option<(Expr, Expr)>>| {
                for (case, pair) in proof.subproofs().iter().zip(learnt) {
                    work.push((case, made.iter().map(|call| call.substitute(pair.as_slice())).collect()));
                }
            };
            match action {
                Action::Absurd => {}
                _ if sequent.is_settled() || *action == Action::Conclude => {
                    branches.push(Self { sequent, made: with_calls_in(sequent.witnesses(), made, sparing) })
                }
                Action::Cover { constant, patterns, .. } => {
                    descend(made, patterns.iter().map(|&pattern| Some((*constant, pattern))).collect())
                }
                Action::Decide { guards } => descend(
                    with_calls_in(guards, made, sparing),
                    guards.iter().map(|guard| guard.emptied_constant()).collect(),
                ),
                _ => descend(made, vec![None]),
            }
        }
        branches
    }

    /// With the calls whose arguments are known. Once it is settled, any that no witness holds may be for the proof.
    pub fn so_far(sequent: &'a Sequent) -> Self {
        let justified = sequent.calls().iter().flat_map(|call| call.callee.results(&call.args));
        let terms = justified.filter(|result| result.is_ground()).collect_vec();
        let terms = if sequent.is_settled() { sequent.witnesses() } else { &terms };
        Self { sequent, made: with_calls_in(terms, Vec::new(), &Sparing::default()) }
    }

    /// The spec and the arguments of each.
    pub fn calls(&self) -> impl Iterator<Item = (Name, &'static [Expr])> {
        self.made.iter().filter_map(|&result| call_of(result))
    }

    pub fn recursive_calls(&self) -> impl Iterator<Item = &'static [Expr]> {
        self.calls().filter(|&(name, _)| name == self.sequent.spec().name).map(|(_, args)| args)
    }

    pub fn recurses(&self) -> bool {
        self.recursive_calls().next().is_some()
    }

    /// The input whose size and height bound those of a constant. A number in a field has none.
    pub fn owner(&self, constant: Expr) -> Option<usize> {
        let bounds = |whole: &Expr| whole.contains(constant) && whole.sort().is_data() == constant.sort().is_data();
        self.sequent.arguments().iter().position(bounds)
    }

    /// Whether the total size of `terms` is at most that of `patterns`, plus `slack`.
    pub fn fits(&self, callees: &Callees, terms: &[Expr], patterns: &[Expr], slack: i64) -> bool {
        let signed = terms.iter().map(|&term| (term, 1)).chain(patterns.iter().map(|&pattern| (pattern, -1)));
        let is_plain = |excess: Tally| excess.constant <= slack && excess.unknowns.values().all(|&times| times <= 0);
        if Tally::of(callees, signed).is_some_and(is_plain) {
            return true;
        }
        // The assumptions seldom say more than the tally, except about results.
        let results = terms.iter().flat_map(|term| term.subterms()).filter(|part| part.has_call()).unique();
        let known = results.filter_map(|result| {
            let Linear { factors, constant } = size_bound(callees, result)?;
            let copies = |(&arg, &factor)| repeat_n(arg, factor as usize);
            let is_small = factors.iter().all(|&factor| factor <= 4);
            let parts = is_small.then(|| result.args().iter().zip(factors).flat_map(copies).collect_vec())?;
            size_claim(&[result], &parts, *constant)
        });
        let facts = known.chain(self.sequent.redeemed());
        let claim = size_claim(terms, patterns, slack).filter(|_| terms.iter().any(|term| term.has_call()));
        claim.is_some_and(|claim| self.sequent.context().entails(Expr::all(facts).implies(claim)))
    }
}

pub fn call_of(term: Expr) -> Option<(Name, &'static [Expr])> {
    if let Op::Call(function) = term.op() { Some((function.spec, term.args())) } else { None }
}

/// A call that is shared, or that gives several results, is made once.
fn with_calls_in(terms: &[Expr], mut made: Vec<Expr>, sparing: &Sparing) -> Vec<Expr> {
    for part in terms.iter().flat_map(|&term| sparing.needed_parts(term)) {
        if call_of(part).is_some() && made.iter().all(|&earlier| call_of(earlier) != call_of(part)) {
            made.push(part);
        }
    }
    made
}

/// That of the result of a call, in terms of its arguments.
pub fn size_bound(callees: &Callees, result: Expr) -> Option<&Linear> {
    let Op::Call(function) = result.op() else { return None };
    callees.get(&function.spec)?.results.get(usize::from(function.output))?.as_ref()
}

/// States that the total size of `low` is at most that of `high` plus `slack`, if the logic can.
pub fn size_claim(low: &[Expr], high: &[Expr], slack: i64) -> Option<Expr> {
    let side = |terms: &[Expr], extra: i64| {
        Some(Expr::total(terms.iter().map(|term| term.extent())).plus(extra.max(0).try_into().ok()?))
    };
    let is_exact = low.iter().chain(high).all(|term| is_sized_by_extent(term.sort()));
    is_exact.then_some(side(low, -slack)?.at_most(side(high, slack)?))
}

/// A sum of sizes, in those of the constants. It is exact for patterns, and an upper bound where it adds calls.
#[derive(Default)]
pub struct Tally {
    pub unknowns: FxHashMap<Expr, i64>,
    pub constant: i64,
}

impl Tally {
    /// Each term comes with a factor, which only for a pattern may be negative.
    pub fn of(callees: &Callees, terms: impl IntoIterator<Item = (Expr, i64)>) -> Option<Self> {
        let (mut tally, mut work) = (Self::default(), terms.into_iter().collect_vec());
        while let Some((term, times)) = work.pop() {
            let parts = term.args().iter().copied();
            let own = match term.op() {
                _ if times == 0 || !has_extent(term.sort()) || term.sort().is_enumeration() => 0,
                Op::Number(value) => value.into(),
                Op::Var(..) => {
                    let total = tally.unknowns.entry(term).or_default();
                    *total = total.checked_add(times)?;
                    0
                }
                Op::Sum => {
                    work.extend(parts.map(|part| (part, times)));
                    0
                }
                Op::Construct(constructor) => {
                    work.extend(parts.filter(|field| field.sort().is_data()).map(|field| (field, times)));
                    let elements = constructor.fields().iter().filter(|&&field| field == Sort::Elem).count();
                    if term.sort().is_measured_by_size() { elements as i64 } else { i64::from(!term.is_bare()) }
                }
                _ => {
                    let bound = size_bound(callees, term)?;
                    for (arg, factor) in parts.zip(&bound.factors) {
                        work.push((arg, factor.checked_mul(times)?));
                    }
                    bound.constant
                }
            };
            tally.constant = tally.constant.checked_add(own.checked_mul(times)?)?;
        }
        Some(tally)
    }
}
