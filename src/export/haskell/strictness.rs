//! Decides what is computed at once.
//!
//! The rules compute the arguments of a call before it. Haskell would put that off, and a loop would pile up a postponed
//! computation in each round. So all that a recursion passes down is computed in full. The rest stays lazy, which lets
//! a long result be read while it is made.

use rustc_hash::FxHashSet;

use crate::algorithm::Definition;
use crate::export::code::distinct_parts;
use crate::logic::{Expr, Name, Op};

/// What one definition forces.
#[derive(Clone, Copy)]
pub struct Forcing {
    own: Name,
    /// Whether some recursion passes its results down, so that it may leave no part of them for later.
    is_eager: bool,
}

impl Forcing {
    /// One for each definition.
    pub fn all(definitions: &[Definition]) -> Vec<Self> {
        let mut all: Vec<_> = definitions.iter().map(|each| Self { own: each.spec.name, is_eager: false }).collect();
        loop {
            let forced = definitions.iter().zip(&all).flat_map(|(definition, forcing)| {
                definition.body.returns().into_iter().flat_map(|results| forcing.within(results, results))
            });
            let called: FxHashSet<Name> = forced.filter_map(|term| Some(term.op().called()?.spec)).collect();
            let Some(next) = all.iter_mut().find(|each| !each.is_eager && called.contains(&each.own)) else {
                return all;
            };
            next.is_eager = true;
        }
    }

    /// The calls and sums that a branch computes before it gives `results`. Of a last call, `parts` has just the arguments.
    pub fn within(self, results: &[Expr], parts: &[Expr]) -> FxHashSet<Expr> {
        let recursions = distinct_parts(results, |_| true).into_iter().filter(|&part| part.is_call_of(self.own));
        let passed: Vec<_> = recursions.flat_map(Expr::args).copied().collect();
        let forced = distinct_parts(if self.is_eager { parts } else { &passed }, |_| true);
        forced.into_iter().filter(|part| matches!(part.op(), Op::Call(_) | Op::Sum)).collect()
    }
}
