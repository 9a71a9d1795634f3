//! Keeps moves within the bound of their spec. The kernel checks the whole proof again, so this only steers.

use std::sync::Arc;

use super::{GoalId, LemmaId, Tree};
use crate::kernel::{Inference, Proof, Rejection, Summary};
use crate::logic::Name;

impl Tree {
    fn summary(&self, name: Name) -> Option<Summary> {
        self[self.lemma_named(name)?].summary.clone()
    }

    /// Why the calls that some steps have made by their end cannot stay within the bound, with the step's place.
    pub fn excess(&self, steps: &[Arc<Inference>]) -> Option<(usize, Rejection)> {
        let wanted = steps.first()?.sequent().spec().cost?;
        let last =
            steps.iter().rposition(|step| step.step().action.callee().is_some_and(|callee| !callee.is_fact()))?;
        let sequent = steps[last].premises().first().filter(|premise| !premise.is_settled())?;
        let reached = Summary::least_bound(sequent, |name| self.summary(name).filter(|_| name != sequent.spec().name));
        reached.is_none_or(|bound| bound > wanted).then_some((last, Rejection::TooCostly { wanted, reached }))
    }

    /// Works out what a lemma's best proof costs, if any spec could care.
    pub(super) fn summarize(&mut self, lemma: LemmaId) {
        if !self[lemma].spec.is_fact() && self.file.specs.iter().any(|spec| spec.cost.is_some()) {
            let proof = self.best_proof(self[lemma].root);
            self.lemmas[lemma.0].summary = proof.map(|proof| Summary::of(&proof, |name| self.summary(name)));
        }
    }

    fn best_proof(&self, goal: GoalId) -> Option<Proof> {
        let this = &self[self[goal].best?.1];
        this.proof(this.subgoals.iter().map(|&subgoal| self.best_proof(subgoal)).collect::<Option<_>>()?)
    }
}
