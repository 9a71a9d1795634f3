//! Keeps moves within the bound of their spec. The kernel checks the whole proof again, so this only steers.

use std::sync::Arc;

use super::{GoalId, LemmaId, MoveId, Tree};
use crate::kernel::{Inference, Proof, Rejection, Sequent, Summary};
use crate::logic::{Bound, Name};

fn last_call(steps: &[Arc<Inference>]) -> Option<usize> {
    steps.iter().rposition(|step| step.step().action.callee().is_some_and(|callee| !callee.is_fact()))
}

impl Tree {
    fn summary(&self, name: Name) -> Option<Summary> {
        self[self.lemma_named(name)?].summary.clone()
    }

    /// That of a lemma's best proof, in a file that asks for bounds.
    pub fn bound(&self, lemma: LemmaId) -> Option<Bound> {
        self[lemma].summary.as_ref()?.bound()
    }

    /// Why the calls that some steps have made by their end cannot stay within the bound, with the step's place.
    pub fn excess(&self, steps: &[Arc<Inference>]) -> Option<(usize, Rejection)> {
        let wanted = steps.first()?.sequent().spec().cost?;
        let last = last_call(steps)?;
        let sequent = steps[last].premises().first().filter(|premise| !premise.is_settled())?;
        let reached = Summary::least_bound(sequent, |name| self.summary(name).filter(|_| name != sequent.spec().name));
        reached.is_none_or(|bound| bound > wanted).then_some((last, Rejection::TooCostly { wanted, reached }))
    }

    /// Works out what a lemma's best proof costs, if any spec could care. If that is too much, it rejects the move
    /// that is most to blame, and gives it.
    pub(super) fn summarize(&mut self, lemma: LemmaId) -> Option<MoveId> {
        if self[lemma].spec.is_fact() || self.file.specs.iter().all(|spec| spec.cost.is_none()) {
            return None;
        }
        let proof = self.best_proof(self[lemma].root);
        self.lemmas[lemma.0].summary = proof.map(|proof| Summary::of(&proof, |name| self.summary(name)));
        let (wanted, reached) = (self[lemma].spec.cost?, self[lemma].summary.as_ref()?.bound());
        if reached.is_some_and(|bound| bound <= wanted) {
            return None;
        }
        let calling =
            self.best_moves(self[lemma].root).into_iter().filter_map(|id| Some((id, last_call(&self[id].steps)?)));
        let (culprit, step) = calling.max_by_key(|&(id, step)| self.blame(&self[id].steps[step].premises()[0]))?;
        self.moves[culprit.0].rejection = Some((step, Rejection::TooCostly { wanted, reached }));
        Some(culprit)
    }

    /// A case is the likelier to be too costly if it recurses, and the costlier and the more its calls are.
    fn blame(&self, sequent: &Sequent) -> impl Ord + use<> {
        let (own, others): (Vec<_>, Vec<_>) = sequent.calls().iter().partition(|call| call.callee == *sequent.spec());
        let bounds = others.iter().filter_map(|call| self.summary(call.callee.name)).map(|summary| summary.bound());
        (!own.is_empty(), bounds.map(|bound| (bound.is_none(), bound)).max(), sequent.calls().len())
    }

    fn best_moves(&self, goal: GoalId) -> Vec<MoveId> {
        let below = |id: MoveId| self[id].subgoals.iter().flat_map(|&subgoal| self.best_moves(subgoal)).chain([id]);
        self[goal].best.into_iter().flat_map(|(_, id)| below(id)).collect()
    }

    fn best_proof(&self, goal: GoalId) -> Option<Proof> {
        let this = &self[self[goal].best?.1];
        this.proof(this.subgoals.iter().map(|&subgoal| self.best_proof(subgoal)).collect::<Option<_>>()?)
    }
}
