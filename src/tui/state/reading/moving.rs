//! Moves within the tree of one lemma: the selection, folds and views.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Outline, Reading, View, moves_to};
use crate::store::Place;

type Folds = BTreeMap<Place, bool>;

impl Reading {
    /// Selects the row for a place in the lemma on screen, and unfolds what hides it.
    pub(super) fn select(&mut self, place: Place) {
        self.path = moves_to(self.workspace(), place).collect();
        let outline = self.outline();
        let row = outline.row_for(place);
        let closed = outline.ancestors(row).filter(|&above| !outline.is_open(above)).collect_vec();
        self.document.marks.folds.extend(closed.into_iter().map(|above| (above, true)));
        self.path = moves_to(self.workspace(), row).collect();
        self.selection = row;
        self.document.marks.selection = Some(row);
    }

    /// Selects a row, and keeps the rows still on screen if it is among them.
    pub fn go(&mut self, place: Place) {
        const FAR: usize = 200;
        let from = self.document.marks.selection.filter(|&from| self.lemma_of(from) == self.lemma_of(place));
        self.select(place);
        let (outline, to, line) = (self.outline(), self.selection, self.line);
        let moved = from.map(|from| outline.row_for(from)).zip(line).and_then(|(from, line)| {
            let up =
                || outline.above(from).take(FAR).position(|row| row == to).map(|rows| line.saturating_sub(rows + 1));
            let down =
                || outline.below(from).take(FAR).position(|row| row == to).map(|rows| line.saturating_add(rows + 1));
            (from == to).then_some(line).or_else(up).or_else(down)
        });
        self.line = moved;
    }

    pub fn move_by(&mut self, rows: isize) {
        let (outline, from) = (self.outline(), self.selection);
        let to = match rows {
            ..0 => outline.above(from).take(rows.unsigned_abs()).enumerate().last(),
            _ => outline.below(from).take(rows.unsigned_abs()).enumerate().last(),
        };
        if let Some((passed, to)) = to {
            self.select(to);
            self.line = self.line.map(|line| line.saturating_add_signed(rows.signum() * (passed as isize + 1)));
        }
    }

    /// Folds or unfolds the selection; if it is so already, moves out of it or into it.
    pub fn fold(&mut self, open: bool) {
        let (outline, row) = (self.outline(), self.selection);
        let child = outline.children(row).first().copied();
        if child.is_some() && outline.is_open(row) != open {
            self.document.marks.folds.insert(row, open);
        } else if let Some(next) = if open { child } else { outline.parent(row) } {
            self.go(next);
        }
    }

    /// Works out all the folds, with those of a subtree changed. A root stays open, or nothing would be left to see.
    pub fn refolding(&self, top: Place, open: bool) -> impl FnOnce() -> Folds + Send + use<> {
        let (perspective, mut folds) = (self.perspective(), self.marks().folds.clone());
        move || {
            let outline = Outline { folds: &folds, ..perspective.outline() };
            let wanted = |row: Place| open || row == outline.root(row);
            let changed = outline.subtree(top).filter(|&row| outline.is_open(row) != wanted(row));
            let changed =
                changed.filter(|&row| !outline.children(row).is_empty()).map(|row| (row, wanted(row))).collect_vec();
            folds.extend(changed);
            folds
        }
    }

    pub fn set_folds(&mut self, folds: Folds) {
        self.document.marks.folds = folds;
        let outline = self.outline();
        if let Some(closed) = outline.ancestors(self.selection).filter(|&row| !outline.is_open(row)).last() {
            self.select(closed);
        }
    }

    pub fn set_view(&mut self, view: View) {
        self.view = view;
        if view == View::Single {
            self.picked = self.shown.as_ref().map(|shown| shown.found.clone());
        }
        self.path.clear();
        self.select(self.outline().row_for(self.selection));
    }

    pub fn toggle_routine(&mut self) {
        self.routine ^= true;
    }

    pub fn keep_on_line(&mut self, line: usize) {
        self.line = Some(line);
    }
}
