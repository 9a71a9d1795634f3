//! Looks through the tree of a lemma, folded or not: for text, open goals and failures.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Outline, Perspective, Reading, View, moves_to, status_of};
use crate::deadline::checkpoint;
use crate::logic::Expr;
use crate::search::{Presence, Status};
use crate::store::Place;
use crate::syntax::Notation;
use crate::telling::{sentence, title};
use crate::tui::state::task::Task;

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

/// A row that was sought, and the first view that has it.
pub struct Sighting {
    row: Place,
    view: View,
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
}

struct Seeker {
    perspective: Perspective,
    notes: BTreeMap<Place, String>,
}

impl Seeker {
    /// Looks in the view first, then among routine steps, then in the whole search.
    fn seek(&self, sought: Sought, mut query: Query) -> Option<Sighting> {
        let direction = if let Sought::Match(direction) = sought { direction } else { Direction::Forward };
        let shown = self.perspective.outline();
        let widths = [(shown.view, shown.routine), (shown.view, true), (View::Whole, true)];
        widths.into_iter().dedup().find_map(|(view, routine)| {
            let outline = Outline { view, routine, ..shown };
            let row =
                rows_from(outline, self.perspective.selection, direction).inspect(|_| checkpoint()).find(|&row| {
                    match sought {
                        Sought::Match(_) => self.matches(&mut query, row),
                        Sought::OpenGoal => is_frontier(outline, row),
                        Sought::Failure => is_cause_of_failure(outline, row),
                    }
                })?;
            Some(Sighting { row, view })
        })
    }

    /// A formula counts where it first appears, and not in every row that inherits it.
    fn matches(&self, query: &mut Query, place: Place) -> bool {
        let (shown, notation) = (self.perspective.outline(), query.notation);
        let (before, after) = shown.sequents(place);
        let is_old =
            |formula: &Expr| before.is_some_and(|old| old.goal() == *formula || old.assumptions().contains(formula));
        let mut new = after.assumptions().iter().copied().chain([after.goal()]).filter(|formula| !is_old(formula));
        let is_in_label = |query: &Query| match place {
            Place::Step(id, index) => {
                let step = &shown.tree[id].steps[index];
                let tag = || self.perspective.catalog.through(shown.alternative_at(place)?)?.nickname.as_ref();
                query.is_in(&title(step, notation))
                    || query.is_in(&sentence(step, notation))
                    || tag().is_some_and(|tag| query.is_in(tag))
            }
            Place::Goal(goal) => query.is_in(&shown.goal_label(goal, notation)),
        };
        self.notes.get(&place).is_some_and(|note| query.is_in(note))
            || new.any(|formula| query.is_in_formula(formula))
            || is_in_label(query)
    }
}

/// Every row, nearest first, going round the end of the tree.
fn rows_from(outline: Outline, from: Place, direction: Direction) -> impl Iterator<Item = Place> {
    let mut rows = outline.subtree(outline.root(from)).collect_vec();
    if direction == Direction::Backward {
        rows.reverse();
    }
    let here = outline.row_for(from);
    let start = rows.iter().position(|&row| row == here).map_or(0, |position| position + 1);
    rows.rotate_left(start);
    rows.into_iter()
}

/// An open goal with nothing open under it, or a step that waits for its lemma.
fn is_frontier(outline: Outline, row: Place) -> bool {
    let tree = outline.tree;
    let is_live = || moves_to(tree, row).all(|id| tree[id].status != Status::Failed);
    let is_frontier = match row {
        Place::Goal(goal) => tree[goal].moves.iter().all(|&id| tree[id].status == Status::Failed),
        Place::Step(..) => outline.lemma_used_at(row).is_some_and(|lemma| tree.status(lemma) == Status::Open),
    };
    status_of(tree, row) == Status::Open && is_frontier && is_live()
}

fn is_cause_of_failure(outline: Outline, row: Place) -> bool {
    let tree = outline.tree;
    let is_cause = match row {
        Place::Goal(_) => outline.children(row).is_empty(),
        Place::Step(id, index) => {
            tree[id].rejection.as_ref().is_some_and(|(refused, _)| *refused == index)
                || (tree[id].presence == Presence::Pruned && outline.head(id) == row)
                || outline.lemma_used_at(row).is_some_and(|lemma| tree.status(lemma) == Status::Failed)
        }
    };
    status_of(tree, row) == Status::Failed && is_cause
}

impl Reading {
    pub fn query(&self) -> &str {
        &self.query
    }

    pub fn set_query(&mut self, text: &str) {
        text.clone_into(&mut self.query);
    }

    /// Takes the place of any that is under way.
    pub fn seek(&mut self, sought: Sought) -> Task<Option<Sighting>> {
        let seeker = Seeker { perspective: self.perspective(), notes: self.marks().notes.clone() };
        let query = Query::new(&self.query);
        Task::new(&mut self.seeking, move || seeker.seek(sought, query))
    }

    pub fn is_seeking(&self) -> bool {
        self.seeking.is_some()
    }

    /// Says whether it was seeking.
    pub fn stop_seeking(&mut self) -> bool {
        self.seeking.take().is_some()
    }

    /// Says whether that took a wider view.
    pub fn land_on(&mut self, Sighting { row, view }: Sighting) -> bool {
        let before = std::mem::replace(&mut self.view, view);
        self.land(row);
        before != view
    }
}
