//! What the user adds to a document: bookmarks, notes, and the calls that were run.

use super::{Reading, goal_of};
use crate::store::{Marks, Place};

const MAX_HISTORY: usize = 200;
/// Longer input is run, but not remembered.
const MAX_REMEMBERED: usize = 10_000;

impl Reading {
    pub fn marks(&self) -> &Marks {
        &self.document.marks
    }

    /// The place whose note and bookmark a row bears. An open goal hands its own to the step that takes its row.
    pub fn marked(&self, row: Place) -> Place {
        let (marks, goal) = (&self.document.marks, Place::Goal(goal_of(self.workspace(), row)));
        let has_marks = |place| marks.notes.contains_key(&place) || marks.bookmarks.contains(&place);
        if has_marks(goal) && !has_marks(row) && self.outline().row_for(goal) == row { goal } else { row }
    }

    /// Says whether it is set now.
    pub(in crate::tui::state) fn toggle_bookmark(&mut self) -> bool {
        let (row, bookmarks) = (self.marked(self.selection), &mut self.document.marks.bookmarks);
        !bookmarks.remove(&row) && bookmarks.insert(row)
    }

    /// An empty note is no note. Says whether anything changed.
    pub(in crate::tui::state) fn set_note(&mut self, place: Place, text: &str) -> bool {
        let notes = &mut self.document.marks.notes;
        let before = if text.is_empty() { notes.remove(&place) } else { notes.insert(place, text.to_owned()) };
        before.unwrap_or_default() != text
    }

    pub fn remember_run(&mut self, text: &str) {
        let history = &mut self.document.marks.history;
        if text.len() <= MAX_REMEMBERED && !text.is_empty() && history.last().is_none_or(|last| last != text) {
            history.push(text.to_owned());
            history.drain(..history.len().saturating_sub(MAX_HISTORY));
        }
    }
}
