//! What a row's step does to its goal and assumptions, and which assumptions it needs.

use itertools::Itertools;

use super::Reading;
use crate::kernel::{Action, Context, Inference};
use crate::logic::Expr;
use crate::search::{GoalId, Status};
use crate::store::Place;
use crate::tui::state::task::{Leash, Task};

#[derive(Default)]
pub struct Usage {
    used: Vec<usize>,
    place: Option<Place>,
    work: Option<Leash>,
}

/// Assumptions that are enough for a step's obligations, and of which none can be left out.
fn needed(step: &Inference) -> Vec<usize> {
    let sequent = step.sequent();
    let suffices = |kept: &[usize]| {
        let context =
            Context::new(sequent.definitions(), &kept.iter().map(|&n| sequent.assumptions()[n]).collect_vec());
        step.obligations().iter().all(|obligation| context.entails(obligation.claim))
    };
    if step.verify().is_err() {
        return Vec::new();
    }
    let mut kept = (0..sequent.assumptions().len()).collect_vec();
    for candidate in 0..kept.len() {
        let fewer = kept.iter().copied().filter(|&other| other != candidate).collect_vec();
        if suffices(&fewer) {
            kept = fewer;
        }
    }
    kept
}

impl Reading {
    /// A formula at the selection, with the values that later steps give its metavariables if those are wanted.
    pub fn instance(&self, formula: Expr) -> Expr {
        let later = self.later_bindings();
        let later = later.iter().filter(|_| self.instantiated);
        later.fold(formula, |formula, bindings| formula.substitute(bindings))
    }

    /// How the proof on show solves metavariables from the selection on, up to its next split.
    fn later_bindings(&self) -> Vec<&[(Expr, Expr)]> {
        let workspace = self.workspace();
        let route = self.shown.as_ref().map_or(&[][..], |shown| &shown.found.solution.moves);
        let choose = |goal: GoalId| {
            let proved = workspace[goal].moves.iter().copied().filter(|&id| workspace[id].status == Status::Proved);
            proved.min_by_key(|id| !route.contains(id)).map(|id| (id, 0))
        };
        let first = match self.selection {
            Place::Goal(goal) => choose(goal),
            Place::Step(id, index) => Some((id, index + 1)),
        };
        let moves = std::iter::successors(first, |&(id, _)| choose(*workspace[id].subgoals.iter().exactly_one().ok()?));
        let steps = moves.flat_map(|(id, start)| &workspace[id].steps[start..]);
        let bindings = steps.filter_map(|step| match &step.step().action {
            Action::Solve { bindings } => Some(&bindings[..]),
            _ => None,
        });
        bindings.collect()
    }

    pub fn is_instantiated(&self) -> bool {
        self.instantiated
    }

    pub fn toggle_instantiated(&mut self) {
        self.instantiated ^= true;
    }

    /// The numbers of the assumptions that the selected step needs, once they are known.
    pub fn used(&self) -> &[usize] {
        &self.usage.used
    }

    /// Entailment may be slow, so the marks arrive after the frame.
    pub fn refresh_usage(&mut self) -> Option<Task<Vec<usize>>> {
        if self.usage.place == Some(self.selection) {
            return None;
        }
        self.usage = Usage { place: Some(self.selection), ..Usage::default() };
        let Place::Step(id, index) = self.selection else { return None };
        let step = self.workspace()[id].steps[index].clone();
        let is_wanted = !step.obligations().is_empty() && !step.sequent().assumptions().is_empty();
        is_wanted.then(|| Task::new(&mut self.usage.work, move || needed(&step)))
    }

    pub fn learn_usage(&mut self, used: Vec<usize>) {
        self.usage.used = used;
    }
}
