//! The most advanced attempt among those that ask for nothing that values show to be false.

use super::premise;
use crate::kernel::Sequent;
use crate::logic::{Expr, Role, Spec};
use crate::search::conjecture::Trial;
use crate::search::results::Attempt;
use crate::search::schedule::Workspace;
use crate::search::tree::GoalId;

impl Workspace {
    pub fn diagnosis(&self, from: GoalId) -> Attempt {
        let mut probe = self.probe();
        self.attempt(from, |goal| {
            let sequent = &self[goal].sequent;
            sequent.is_settled()
                && (probe.breaking_at_random(sequent, sequent.goal()).is_some() || is_broken_by_larger_values(sequent))
        })
    }
}

/// Only for a goal without calls, since the functions that it would call may have no algorithm yet.
fn is_broken_by_larger_values(sequent: &Sequent) -> bool {
    let plain = |expr: Expr| expr.recast(Role::Constant, Role::Plain);
    let inputs = sequent.constants().into_iter().map(plain).collect();
    let fact = Spec::unnamed(inputs, Vec::new(), plain(premise(sequent)), plain(sequent.goal()));
    fact.mentioned_functions().next().is_none()
        && Trial::new(sequent.definitions().theory(), &fact, Vec::new()).breaking_fact().is_some()
}
