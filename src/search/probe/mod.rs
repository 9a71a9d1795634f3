//! Shows people what goals and specs mean, on small values and with fewer premises. The search uses none of it.

mod diagnosis;
mod examples;
mod loose;
mod review;
mod suspicion;
mod unneeded;

use std::ops::ControlFlow;

pub use examples::{Example, Valuation};
pub use review::Review;

use super::conjecture::rows_of;
use super::samples::{Lab, Row};
use super::schedule::Workspace;
use crate::kernel::Sequent;
use crate::logic::Expr;

/// The most rows that one question tries in order, and the bulk of the largest.
const MAX_ROWS: usize = 2000;
const MAX_BULK: usize = 8;

/// Evaluates formulas apart from the search, on any thread. A call stands for any result that meets its spec.
pub struct Probe {
    lab: Lab,
}

impl Workspace {
    pub fn probe(&self) -> Probe {
        Probe { lab: self.catalog().lab().clone() }
    }
}

/// The assumptions of a sequent. What waits for a metavariable says nothing yet.
fn premise(sequent: &Sequent) -> Expr {
    Expr::all(sequent.assumptions().iter().copied().filter(|assumption| assumption.is_ground()))
}

impl Probe {
    /// What `test` makes of the smallest row that meets a premise and that it makes anything of.
    fn smallest<T>(
        &mut self,
        variables: &[Expr],
        premise: Expr,
        mut test: impl FnMut(&mut Lab, Row) -> Option<T>,
    ) -> Option<T> {
        let (lab, mut fuel, mut found) = (&mut self.lab, MAX_ROWS, None);
        let patience = lab.effort + 100 * MAX_ROWS;
        let _ = (0..=MAX_BULK).try_for_each(|bulk| {
            rows_of(variables, bulk, &mut |values| {
                let row: Row = variables.iter().copied().zip(lab.store(values)).collect();
                (fuel, found) = (fuel - 1, lab.holds(premise, &row).then(|| test(lab, row)).flatten());
                let is_over = found.is_some() || fuel == 0 || lab.effort > patience;
                if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })
        });
        found
    }
}
