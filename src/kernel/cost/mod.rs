//! Checks a bound on the rewrites of a proof's algorithm.
//!
//! The size of a value counts its constructors that have fields, at any depth; a constructor that `Size` measures
//! counts once for each element that it holds. Its height is the longest chain of them. A number has its value for
//! both, and as a field adds nothing. Up to constants these are the `n` and `h` of a bound.

mod branch;
mod growth;
mod recurrence;
mod results;
mod shape;
mod work;

use std::sync::Arc;

use self::branch::Branch;
use self::growth::{Callee, Callees, Growth, Linear, Order};
use self::shape::Shape;
use super::extract::body;
use super::idle::{IdleInputs, Sparing};
use super::{Definitions, Proof, Sequent};
use crate::logic::{Bound, Name, Spec};

/// What is known of the cost of a spec's functions, and of the sizes of their results.
/// Anyone can make one, so only that of a `Theorem` is trusted.
#[derive(Clone, Debug)]
pub struct Summary {
    callee: Callee,
    bound: Option<Bound>,
    idle: IdleInputs,
}

impl Summary {
    /// That of a proof's algorithm. `known` gives those of the other specs; a call of any else has no bound.
    pub fn of(proof: &Proof, known: impl Fn(Name) -> Option<Summary>) -> Self {
        let sparing = Sparing::new(proof, &body(proof), |name| Some(known(name)?.idle));
        let (start, branches) = (proof.inference().sequent(), Branch::all(proof, &sparing));
        let mut callees = Callees::default();
        for spec in branches.iter().flat_map(|branch| branch.sequent.calls()).map(|call| &call.callee) {
            if !spec.is_fact() && spec.name != start.spec().name && !callees.contains_key(&spec.name) {
                callees.extend(known(spec.name).map(|summary| (spec.name, summary.callee)));
            }
        }
        let results = results::infer(start, &branches, &mut callees);
        let callee = Callee { cost: recurrence::solve(&branches, &callees), results };
        Self { idle: sparing.idle_inputs(start.spec().name), ..Self::new(start.spec(), callee) }
    }

    /// The best to hope of a spec without a proof: no cost, and results without size unless it bounds them itself.
    pub fn free(definitions: &Arc<Definitions>, spec: &Spec) -> Self {
        let hoped = |output| results::stated(definitions, spec, output).or_else(|| Some(Linear::zero(spec)));
        Self::new(spec, Callee { cost: Growth::default(), results: (0..spec.outputs.len()).map(hoped).collect() })
    }

    /// The least bound that an algorithm can be given if it makes the calls of this sequent. A spec that
    /// `known` lacks is taken as `free`. This steers a search and proves nothing.
    pub fn least_bound(sequent: &Sequent, known: impl Fn(Name) -> Option<Summary>) -> Option<Bound> {
        let mut callees = Callees::default();
        for spec in sequent.calls().iter().map(|call| &call.callee) {
            let summary = || known(spec.name).unwrap_or_else(|| Self::free(sequent.definitions(), spec));
            callees.entry(spec.name).or_insert_with(|| summary().callee);
        }
        named(recurrence::solve(&[Branch::so_far(sequent)], &callees).order, sequent.spec())
    }

    fn new(spec: &Spec, callee: Callee) -> Self {
        Self { bound: named(callee.cost.order, spec), callee, idle: IdleInputs::new() }
    }

    pub fn bound(&self) -> Option<Bound> {
        self.bound
    }
}

/// Where no input can be bushy, `h` and `n` are the same, and it is called `n` unless the spec asks for `h`.
fn named(order: Order, spec: &Spec) -> Option<Bound> {
    let is_bushy = spec.inputs.iter().any(|input| Shape::of(input.sort()) == Shape::Bushy);
    match order {
        Order::Constant => Some(Bound::Constant),
        Order::Height if is_bushy || spec.cost == Some(Bound::Height) => Some(Bound::Height),
        Order::Height | Order::LINEAR => Some(Bound::Linear),
        Order::Size { degree: 1, logs: 1 } => Some(Bound::Linearithmic),
        Order::Size { degree: 1, .. } | Order::Size { degree: 2, logs: 0 } => Some(Bound::Quadratic),
        Order::Size { degree: 2, .. } | Order::Size { degree: 3, logs: 0 } => Some(Bound::Cubic),
        Order::Size { .. } | Order::Unbounded => None,
    }
}
