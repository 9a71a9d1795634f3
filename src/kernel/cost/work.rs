//! What a branch costs apart from its recursive calls.

use rustc_hash::FxHashMap;

use super::branch::{Branch, call_of, size_bound};
use super::growth::{Callees, Growth, Metric, Order};
use super::shape::Shape;
use crate::logic::{Expr, Name, Op, Sort};

pub fn own_work(branch: &Branch, callees: &Callees) -> Growth {
    let mut scales = Scales { branch, callees, known: FxHashMap::default() };
    let others = branch.calls().filter(|&(name, _)| name != branch.sequent.spec().name);
    Growth::sum(others.map(|call| scales.cost(call)))
}

struct Scales<'a> {
    branch: &'a Branch<'a>,
    callees: &'a Callees,
    known: FxHashMap<(Expr, Metric), Growth>,
}

impl Scales<'_> {
    fn cost(&mut self, (name, args): (Name, &[Expr])) -> Growth {
        let callee = self.callees.get(&name).filter(|_| name != self.branch.sequent.spec().name);
        let Some(cost) = callee.map(|callee| &callee.cost) else { return Growth::UNBOUNDED };
        let metric = if cost.order == Order::Height { Metric::Height } else { Metric::Size };
        cost.at(self.total(cost.inputs.iter().filter_map(|&input| args.get(input)), metric))
    }

    fn total<'t>(&mut self, terms: impl IntoIterator<Item = &'t Expr>, metric: Metric) -> Growth {
        Growth::sum(terms.into_iter().map(|&term| self.scale(term, metric)))
    }

    /// How the size or height of a term grows.
    fn scale(&mut self, term: Expr, metric: Metric) -> Growth {
        if let Some(known) = self.known.get(&(term, metric)) {
            return known.clone();
        }
        let (shape, data) = (Shape::of(term.sort()), term.args().iter().filter(|part| part.sort().is_data()));
        let scale = match term.op() {
            _ if shape == Shape::Bounded => Growth::default(),
            Op::Var(_, sort, _) => {
                self.branch.owner(term).map_or(Growth::UNBOUNDED, |input| Growth::within(input, sort, metric))
            }
            Op::Number(_) | Op::Sum => self.total(term.args(), metric),
            Op::Construct(_) => self.total(data, metric),
            _ => {
                let by_size = size_bound(self.callees, term).map(|bound| {
                    let counted = term.args().iter().zip(&bound.factors).filter(|&(_, &factor)| factor > 0);
                    self.total(counted.map(|(arg, _)| arg), Metric::Size)
                });
                // A rewrite makes only a few constructors, and a path through new ones ends in an argument.
                // This bounds no bushy size, which sharing can double at each rewrite, as adding can a number.
                let is_path = term.sort() != Sort::Nat && (metric == Metric::Height || shape == Shape::Thin);
                let made = call_of(term).filter(|_| is_path);
                let by_cost = made.map(|call| Growth::sum([self.cost(call), self.total(data, Metric::Height)]));
                by_size.into_iter().chain(by_cost).min_by_key(|scale| scale.order).unwrap_or(Growth::UNBOUNDED)
            }
        };
        self.known.insert((term, metric), scale.clone());
        scale
    }
}
