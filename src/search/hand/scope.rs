//! The names that a typed step may use at a goal.

use std::sync::Arc;

use itertools::Itertools;

use super::Verb;
use crate::logic::{Expr, Spec};
use crate::search::tree::{GoalId, LemmaId, Status, Tree};
use crate::syntax::Signatures;

impl Tree {
    /// Its own lemma, the specs above that, those that were posed, and the conjectures that do not rest on it.
    fn usable(&self, goal: GoalId) -> impl Iterator<Item = LemmaId> {
        let user = self[goal].lemma;
        (0..self.lemmas().len()).map(LemmaId).filter(move |&lemma| {
            let is_in_turn = self[lemma].knows <= self[user].knows || self.is_posed(lemma);
            // The spec that a conjecture serves rests on it, and so is ruled out here.
            lemma == user || (is_in_turn && !self.reaches(lemma, user))
        })
    }

    pub(super) fn usable_specs(&self, goal: GoalId) -> Vec<Arc<Spec>> {
        self.usable(goal).map(|lemma| self[lemma].spec.clone()).collect()
    }

    pub(super) fn signatures_with(&self, specs: &[Arc<Spec>]) -> Signatures {
        let mut signatures = Signatures::of(&self.file().theory);
        specs.iter().for_each(|spec| signatures.add_spec(spec));
        signatures
    }

    pub(super) fn variables_at(&self, goal: GoalId) -> Vec<Expr> {
        [self[goal].sequent.metavariables(), self[goal].sequent.constants()].concat()
    }

    /// What may be typed in a step, in ASCII, with the bracket that a name needs. Unproved conjectures are left out.
    pub fn names_at(&self, goal: GoalId, verb: Verb) -> Vec<String> {
        let is_notable = |&lemma: &LemmaId| {
            lemma == self[goal].lemma || self.is_stated(lemma) || self.status(lemma) == Status::Proved
        };
        let specs = self.usable(goal).filter(is_notable).map(|lemma| &self[lemma].spec);
        let specs = specs.filter(|spec| verb == Verb::Use || !spec.is_fact()).flat_map(|spec| spec.names());
        let variables = self.variables_at(goal).into_iter().map(|variable| variable.to_string());
        variables.chain(specs.map(|name| format!("{name}["))).chain(self.file().words()).unique().collect()
    }
}
