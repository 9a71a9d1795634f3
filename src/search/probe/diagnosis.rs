//! The most advanced attempt among those that ask for nothing that values show to be false.

use crate::search::results::Attempt;
use crate::search::schedule::Workspace;
use crate::search::tree::GoalId;

impl Workspace {
    pub fn diagnosis(&self, from: GoalId) -> Attempt {
        let mut probe = self.probe();
        self.attempt(from, |goal| {
            let sequent = &self[goal].sequent;
            sequent.is_settled() && probe.breaking_at_random(sequent, sequent.goal()).is_some()
        })
    }
}
