//! Looks through the tree of a lemma, folded or not: for text, open goals and failures.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Navigator, Outline, Session, View, status_of};
use crate::logic::Expr;
use crate::search::{GoalId, Presence, Status};
use crate::store::Place;
use crate::syntax::Notation;
use crate::telling::{case_label, sentence, title};
use crate::tui::keys::Action;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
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
    fn matches(&mut self, session: &Session, place: Place) -> bool {
        let (workspace, notation) = (session.workspace(), self.notation);
        let (before, after) = session.sequents(place);
        let old = before.map(|before| [before.assumptions(), &[before.goal()]].concat()).unwrap_or_default();
        let mut new =
            after.assumptions().iter().copied().chain([after.goal()]).filter(|formula| !old.contains(formula));
        let is_in_label = |query: &Self| match place {
            Place::Step(id, index) => {
                let step = &workspace[id].steps[index];
                let tag = || session.catalog().through(session.outline().alternative_at(place)?)?.nickname.clone();
                query.is_in(&title(step, notation))
                    || query.is_in(&sentence(step, notation))
                    || tag().is_some_and(|tag| query.is_in(&tag))
            }
            Place::Goal(goal) => query.is_in(&session.goal_label(goal, notation)),
        };
        session.document.marks.notes.get(&place).is_some_and(|note| self.is_in(note))
            || new.any(|formula| self.is_in_formula(formula))
            || is_in_label(self)
    }
}

impl Session {
    /// The text of a goal's row.
    pub fn goal_label(&self, goal: GoalId, notation: Notation) -> String {
        let (workspace, spec) = (self.workspace(), self.workspace()[goal].sequent.spec());
        let Some(above) = workspace[goal].parent.map(|above| &workspace[above]) else {
            return spec.title();
        };
        let case = above.subgoals.iter().position(|&case| case == goal).filter(|_| above.subgoals.len() > 1);
        match case.zip(above.steps.last()).and_then(|(case, split)| case_label(split, case, notation)) {
            Some(label) => format!("case {label}"),
            None if workspace[goal].status == Status::Failed => "dead end".to_owned(),
            None => "open goal".to_owned(),
        }
    }

    /// Where the search for a spec got stuck, if that spec's root is selected and the prover is done with it.
    pub fn stuck_goal(&self) -> Option<GoalId> {
        let lemma = &self.workspace()[self.lemma()];
        let is_unknown =
            lemma.stop.is_some() && lemma.refutation.is_none() && self.workspace()[lemma.root].status != Status::Proved;
        (is_unknown && self.reading.selection == Place::Goal(lemma.root))
            .then(|| self.workspace().stuck_goal(lemma.root))
    }
}

impl Navigator {
    /// Looks in the view first, then among routine steps, then in the whole search.
    fn seek(&mut self, direction: Direction, mut test: impl FnMut(&Session, Outline, Place) -> bool) -> bool {
        let (session, shown) = (&self.session, self.session.outline());
        let outlines =
            [shown, Outline { routine: true, ..shown }, Outline { view: View::Whole, routine: true, ..shown }];
        let found =
            outlines.into_iter().dedup_by(|a, b| (a.view, a.routine) == (b.view, b.routine)).find_map(|outline| {
                let row = nearest(outline, session.reading.selection, direction, |&row| test(session, outline, row))?;
                Some((row, outline.view))
            });
        let Some((row, view)) = found else { return false };
        if view != self.session.reading.view {
            self.session.reading.view = view;
            self.say("Now showing the whole search.");
        }
        self.session.land(row);
        true
    }

    pub fn find_match(&mut self, direction: Direction) {
        let mut query = Query::new(&self.session.reading.query);
        if query.text.is_empty() {
            self.say(format!("Press {} to search.", self.key(Action::Search)));
        } else if !self.seek(direction, |session, _, row| query.matches(session, row)) {
            self.complain(format!("No `{}` in this tree.", self.session.reading.query));
        }
    }

    /// An open goal with nothing open under it, or a step that waits for its lemma.
    pub fn find_open_goal(&mut self) {
        let is_wanted = |session: &Session, _: Outline, row: Place| {
            let workspace = session.workspace();
            let is_live = || super::moves_to(workspace, row).all(|id| workspace[id].status != Status::Failed);
            let is_frontier = match row {
                Place::Goal(goal) => workspace[goal].moves.iter().all(|&id| workspace[id].status == Status::Failed),
                Place::Step(..) => {
                    session.lemma_used_at(row).is_some_and(|lemma| workspace.status(lemma) == Status::Open)
                }
            };
            status_of(workspace, row) == Status::Open && is_frontier && is_live()
        };
        if !self.seek(Direction::Forward, is_wanted) {
            self.say("No goal is open in this tree.");
        }
    }

    /// A row where a failure has its cause.
    pub fn find_failure(&mut self) {
        let is_wanted = |session: &Session, outline: Outline, row: Place| {
            let workspace = session.workspace();
            let is_cause = match row {
                Place::Goal(_) => outline.children(row).is_empty(),
                Place::Step(id, index) => {
                    workspace[id].rejection.as_ref().is_some_and(|(refused, _)| *refused == index)
                        || (workspace[id].presence == Presence::Pruned && outline.head(id) == row)
                        || session.lemma_used_at(row).is_some_and(|lemma| workspace.status(lemma) == Status::Failed)
                }
            };
            status_of(workspace, row) == Status::Failed && is_cause
        };
        if !self.seek(Direction::Forward, is_wanted) {
            self.say("Nothing has failed in this tree.");
        }
    }
}
