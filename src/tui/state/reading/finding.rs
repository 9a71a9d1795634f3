//! Looks through the tree of a lemma, folded or not: for text, open goals and failures.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Outline, Reading, View, moves_to, status_of};
use crate::kernel::{Action, Inference};
use crate::logic::Expr;
use crate::search::{GoalId, Presence, Status};
use crate::store::Place;
use crate::syntax::Notation;
use crate::telling::{case_label, sentence, title};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy)]
pub enum Sought {
    /// The text of the last search.
    Match(Direction),
    OpenGoal,
    Failure,
}

/// The nearest row that passes a test, going round the end of the tree.
fn nearest(outline: Outline, from: Place, direction: Direction, test: impl FnMut(&Place) -> bool) -> Option<Place> {
    let mut rows = outline.subtree(outline.root(from)).collect_vec();
    if direction == Direction::Backward {
        rows.reverse();
    }
    let here = outline.row_for(from);
    let start = rows.iter().position(|&row| row == here).map_or(0, |position| position + 1);
    rows.rotate_left(start);
    rows.into_iter().find(test)
}

/// Text to look for, in either notation. Case matters only if it has a capital, and spaces never do.
struct Query {
    text: String,
    notation: Notation,
    formulas: FxHashMap<Expr, bool>,
}

impl Query {
    fn new(text: &str) -> Self {
        let notation = if text.is_ascii() { Notation::Ascii } else { Notation::Unicode };
        Self { text: text.replace(' ', ""), notation, formulas: FxHashMap::default() }
    }

    fn is_in(&self, text: &str) -> bool {
        let text = text.replace(' ', "");
        text.contains(&self.text) || text.to_lowercase().contains(&self.text)
    }

    fn is_in_formula(&mut self, formula: Expr) -> bool {
        let found = self.formulas.get(&formula).copied().unwrap_or_else(|| self.is_in(&self.notation.expr(formula)));
        *self.formulas.entry(formula).or_insert(found)
    }

    /// A formula counts where it first appears, and not in every row that inherits it.
    fn matches(&mut self, reading: &Reading, place: Place) -> bool {
        let (workspace, notation) = (reading.workspace(), self.notation);
        let (before, after) = reading.sequents(place);
        let old = before.map(|before| [before.assumptions(), &[before.goal()]].concat()).unwrap_or_default();
        let mut new =
            after.assumptions().iter().copied().chain([after.goal()]).filter(|formula| !old.contains(formula));
        let is_in_label = |query: &Self| match place {
            Place::Step(id, index) => {
                let step = &workspace[id].steps[index];
                let tag = || reading.catalog().through(reading.outline().alternative_at(place)?)?.nickname.clone();
                query.is_in(&title(step, notation))
                    || query.is_in(&sentence(step, notation))
                    || tag().is_some_and(|tag| query.is_in(&tag))
            }
            Place::Goal(goal) => query.is_in(&reading.goal_label(goal, notation)),
        };
        reading.document.marks.notes.get(&place).is_some_and(|note| self.is_in(note))
            || new.any(|formula| self.is_in_formula(formula))
            || is_in_label(self)
    }
}

impl Reading {
    /// The text of a goal's row.
    pub fn goal_label(&self, goal: GoalId, notation: Notation) -> String {
        let (workspace, spec) = (self.workspace(), self.workspace()[goal].sequent.spec());
        let Some(above) = workspace[goal].parent.map(|above| &workspace[above]) else {
            return spec.title();
        };
        let case = above.subgoals.iter().position(|&case| case == goal).filter(|_| above.subgoals.len() > 1);
        match case.zip(above.steps.last()).and_then(|(case, split)| case_label(split, case, notation)) {
            Some(label) if above.steps.last().is_some_and(|step| splits_goal(step)) => format!("part {label}"),
            Some(label) => format!("case {label}"),
            None if workspace[goal].status == Status::Failed && self.aimed != Some(goal) => "dead end".to_owned(),
            None => "open goal".to_owned(),
        }
    }

    /// Whether the root of a spec is selected that the prover has given up on.
    pub fn is_at_unknown(&self) -> bool {
        let lemma = &self.workspace()[self.lemma()];
        let is_unknown =
            lemma.stop.is_some() && lemma.refutation.is_none() && self.workspace()[lemma.root].status != Status::Proved;
        is_unknown && self.selection == Place::Goal(lemma.root)
    }

    pub fn query(&self) -> &str {
        &self.query
    }

    pub fn set_query(&mut self, text: &str) {
        text.clone_into(&mut self.query);
    }

    /// Looks in the view first, then among routine steps, then in the whole search. Says whether it found a row.
    pub fn seek(&mut self, sought: Sought) -> bool {
        let (shown, mut query) = (self.outline(), Query::new(&self.query));
        let direction = if let Sought::Match(direction) = sought { direction } else { Direction::Forward };
        let mut look_in = |outline: Outline| {
            let row = nearest(outline, self.selection, direction, |&row| match sought {
                Sought::Match(_) => query.matches(self, row),
                Sought::OpenGoal => self.is_frontier(row),
                Sought::Failure => self.is_cause_of_failure(outline, row),
            });
            Some((row?, outline.view))
        };
        let outlines =
            [shown, Outline { routine: true, ..shown }, Outline { view: View::Whole, routine: true, ..shown }];
        let found =
            outlines.into_iter().dedup_by(|a, b| (a.view, a.routine) == (b.view, b.routine)).find_map(&mut look_in);
        let Some((row, view)) = found else { return false };
        self.view = view;
        self.land(row);
        true
    }

    /// An open goal with nothing open under it, or a step that waits for its lemma.
    fn is_frontier(&self, row: Place) -> bool {
        let workspace = self.workspace();
        let is_live = || moves_to(workspace, row).all(|id| workspace[id].status != Status::Failed);
        let is_frontier = match row {
            Place::Goal(goal) => workspace[goal].moves.iter().all(|&id| workspace[id].status == Status::Failed),
            Place::Step(..) => self.lemma_used_at(row).is_some_and(|lemma| workspace.status(lemma) == Status::Open),
        };
        status_of(workspace, row) == Status::Open && is_frontier && is_live()
    }

    fn is_cause_of_failure(&self, outline: Outline, row: Place) -> bool {
        let workspace = self.workspace();
        let is_cause = match row {
            Place::Goal(_) => outline.children(row).is_empty(),
            Place::Step(id, index) => {
                workspace[id].rejection.as_ref().is_some_and(|(refused, _)| *refused == index)
                    || (workspace[id].presence == Presence::Pruned && outline.head(id) == row)
                    || self.lemma_used_at(row).is_some_and(|lemma| workspace.status(lemma) == Status::Failed)
            }
        };
        status_of(workspace, row) == Status::Failed && is_cause
    }
}

/// Whether its premises are parts of the goal, and not cases that assume something.
pub fn splits_goal(step: &Inference) -> bool {
    matches!(step.step().action, Action::Split { .. })
}
