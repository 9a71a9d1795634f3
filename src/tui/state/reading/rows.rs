//! What a row of the tree stands for.

use std::sync::Arc;

use itertools::Itertools;

use super::{Outline, lemma_of};
use crate::kernel::{Action, Inference, Sequent};
use crate::search::{GoalId, LemmaId, Status};
use crate::store::Place;
use crate::syntax::Notation;
use crate::telling::case_label;

impl<'a> Outline<'a> {
    /// The text of a goal's row.
    pub fn goal_label(&self, goal: GoalId, notation: Notation) -> String {
        let (tree, spec) = (self.tree, self.tree[goal].sequent.spec());
        let Some(above) = tree[goal].parent.map(|above| &tree[above]) else {
            return spec.title();
        };
        let case = above.subgoals.iter().position(|&case| case == goal).filter(|_| above.subgoals.len() > 1);
        match case.zip(above.steps.last()).and_then(|(case, split)| case_label(split, case, notation)) {
            Some(label) if above.steps.last().is_some_and(|step| splits_goal(step)) => format!("part {label}"),
            Some(label) => format!("case {label}"),
            None if tree[goal].status == Status::Failed && self.aimed != Some(goal) => "dead end".to_owned(),
            None => "open goal".to_owned(),
        }
    }

    /// The situation before a row, if it differs, and the one that the row leaves.
    pub fn sequents(&self, place: Place) -> (Option<&'a Arc<Sequent>>, &'a Arc<Sequent>) {
        let tree = self.tree;
        match place {
            Place::Goal(goal) => {
                let split = tree[goal].parent.and_then(|above| tree[above].steps.last());
                (split.map(|split| split.sequent()), &tree[goal].sequent)
            }
            Place::Step(id, index) => {
                let step = &tree[id].steps[index];
                (Some(step.sequent()), step.premises().iter().exactly_one().unwrap_or(step.sequent()))
            }
        }
    }

    /// The lemma that a row's step relies on.
    pub fn lemma_used_at(&self, place: Place) -> Option<LemmaId> {
        let Place::Step(id, index) = place else { return None };
        let callee = self.tree[id].steps[index].step().action.callee()?;
        self.tree.lemma_named(callee.name).filter(|&lemma| lemma != lemma_of(self.tree, place))
    }
}

/// Whether its premises are parts of the goal, and not cases that assume something.
pub fn splits_goal(step: &Inference) -> bool {
    matches!(step.step().action, Action::Split { .. })
}
