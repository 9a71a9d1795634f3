//! Where the reader is: the selection, folds, and the trail of cascades.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::Itertools;

use super::jumps::Visit;
use super::{Found, Session, View, goal_of, moves_to};
use crate::kernel::Inference;
use crate::search::{LemmaId, MoveId};
use crate::store::{Document, Place};
use crate::telling::is_routine;

pub struct Reading {
    pub selection: Place,
    /// The line of the pane that the selection is on. It stays there while rows come and go; nothing after a far jump.
    pub line: Option<usize>,
    pub view: View,
    pub routine: bool,
    pub instantiated: bool,
    /// The steps at which each lemma on the way here was opened, outermost first.
    pub trail: Vec<Place>,
    /// The algorithm that the user chose, where several share the selection.
    pub picked: Option<Arc<Found>>,
    pub query: String,
    /// The moves that lead to the selection.
    pub(super) path: BTreeSet<MoveId>,
    pub(super) back: Vec<Visit>,
    pub(super) forward: Vec<Visit>,
}

impl Reading {
    pub fn new(document: &Document) -> Self {
        Self {
            selection: Place::Goal(document.workspace[LemmaId(0)].root),
            line: None,
            view: View::Successful,
            routine: false,
            instantiated: false,
            trail: Vec::new(),
            picked: None,
            query: String::new(),
            path: BTreeSet::new(),
            back: Vec::new(),
            forward: Vec::new(),
        }
    }
}

impl Session {
    pub fn lemma_of(&self, place: Place) -> LemmaId {
        self.workspace()[goal_of(self.workspace(), place)].lemma
    }

    /// The lemma that a row's step relies on.
    pub fn lemma_used_at(&self, place: Place) -> Option<LemmaId> {
        let Place::Step(id, index) = place else { return None };
        let callee = self.workspace()[id].steps[index].step().action.callee()?;
        self.workspace().lemma_named(callee.name).filter(|&lemma| lemma != self.lemma_of(place))
    }

    /// The step of a move that relies on a lemma.
    pub fn use_in(&self, id: MoveId, lemma: LemmaId) -> Place {
        let mut places = (0..self.workspace()[id].steps.len()).map(|index| Place::Step(id, index));
        places.find(|&place| self.lemma_used_at(place) == Some(lemma)).unwrap_or(Place::Step(id, 0))
    }

    /// The step that gave rise to a conjecture.
    pub fn origin_of(&self, lemma: LemmaId) -> Option<Place> {
        let first = self.workspace()[lemma].users.first().filter(|_| !self.workspace().is_stated(lemma))?;
        Some(self.use_in(*first, lemma))
    }

    /// Selects the row for a place in the lemma on screen, and unfolds what hides it.
    pub fn select(&mut self, place: Place) {
        self.reading.path = moves_to(self.workspace(), place).collect();
        let outline = self.outline();
        let row = outline.row_for(place);
        let closed = outline.ancestors(row).filter(|&above| !outline.is_open(above)).collect_vec();
        self.document.marks.folds.extend(closed.into_iter().map(|above| (above, true)));
        self.reading.path = moves_to(self.workspace(), row).collect();
        self.reading.selection = row;
        self.document.marks.selection = Some(row);
    }

    /// Selects a place in any lemma, with a trail that leads there.
    pub fn land(&mut self, place: Place) {
        let lemma = self.lemma_of(place);
        if let Some(depth) = self.reading.trail.iter().position(|&step| self.lemma_of(step) == lemma) {
            self.reading.trail.truncate(depth);
        } else if self.lemma_used_at(self.reading.selection) == Some(lemma) {
            self.reading.trail.push(self.reading.selection);
        } else if lemma != self.lemma() {
            let origins = std::iter::successors(self.origin_of(lemma), |&step| self.origin_of(self.lemma_of(step)));
            self.reading.trail = origins.collect();
            self.reading.trail.reverse();
        }
        if let Place::Step(id, index) = place {
            let is_hidden = |step: &Arc<Inference>| is_routine(step);
            let steps = &self.document.workspace[id].steps;
            self.reading.routine |= is_hidden(&steps[index]) && !steps.iter().all(is_hidden);
        }
        self.reading.selection = place;
        self.refresh_catalog();
        self.refresh_shown();
        self.go(place);
    }

    /// Selects a row, and keeps the rows still on screen if it is among them.
    pub fn go(&mut self, place: Place) {
        const FAR: usize = 200;
        let from = self.document.marks.selection.filter(|&from| self.lemma_of(from) == self.lemma_of(place));
        self.select(place);
        let (outline, to, line) = (self.outline(), self.reading.selection, self.reading.line);
        let moved = from.map(|from| outline.row_for(from)).zip(line).and_then(|(from, line)| {
            let up =
                || outline.above(from).take(FAR).position(|row| row == to).map(|rows| line.saturating_sub(rows + 1));
            let down =
                || outline.below(from).take(FAR).position(|row| row == to).map(|rows| line.saturating_add(rows + 1));
            (from == to).then_some(line).or_else(up).or_else(down)
        });
        self.reading.line = moved;
    }

    pub fn move_by(&mut self, rows: isize) {
        let (outline, from) = (self.outline(), self.reading.selection);
        let to = match rows {
            ..0 => outline.above(from).take(rows.unsigned_abs()).enumerate().last(),
            _ => outline.below(from).take(rows.unsigned_abs()).enumerate().last(),
        };
        if let Some((passed, to)) = to {
            self.select(to);
            self.reading.line =
                self.reading.line.map(|line| line.saturating_add_signed(rows.signum() * (passed as isize + 1)));
        }
    }

    /// Folds or unfolds the selection; if it is so already, moves out of it or into it.
    pub fn fold(&mut self, open: bool) {
        let (outline, row) = (self.outline(), self.reading.selection);
        let child = outline.children(row).first().copied();
        if child.is_some() && outline.is_open(row) != open {
            self.document.marks.folds.insert(row, open);
        } else if let Some(next) = if open { child } else { outline.parent(row) } {
            self.go(next);
        }
    }

    /// A root stays open, as folding it would leave nothing to see.
    pub fn fold_subtree(&mut self, top: Place, open: bool) {
        let outline = self.outline();
        let wanted = |row: Place| open || row == outline.root(row);
        let changed = outline.subtree(top).filter(|&row| outline.is_open(row) != wanted(row));
        let changed =
            changed.filter(|&row| !outline.children(row).is_empty()).map(|row| (row, wanted(row))).collect_vec();
        self.document.marks.folds.extend(changed);
        let outline = self.outline();
        if let Some(closed) = outline.ancestors(self.reading.selection).filter(|&row| !outline.is_open(row)).last() {
            self.select(closed);
        }
    }

    pub fn set_view(&mut self, view: View) {
        self.reading.view = view;
        if view == View::Single {
            self.reading.picked = self.shown.as_ref().map(|shown| shown.found.clone());
        }
        self.reading.path.clear();
        self.select(self.outline().row_for(self.reading.selection));
    }
}
