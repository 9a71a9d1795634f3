//! Bookmarks and notes.

use super::{Navigator, Session, goal_of};
use crate::store::Place;

impl Session {
    /// The place whose note and bookmark a row bears. An open goal hands its own to the step that takes its row.
    pub fn marked(&self, row: Place) -> Place {
        let (marks, goal) = (&self.document.marks, Place::Goal(goal_of(self.workspace(), row)));
        let has_marks = |place| marks.notes.contains_key(&place) || marks.bookmarks.contains(&place);
        if has_marks(goal) && !has_marks(row) && self.outline().row_for(goal) == row { goal } else { row }
    }
}

impl Navigator {
    pub fn toggle_bookmark(&mut self) {
        let (row, bookmarks) =
            (self.session.marked(self.session.reading.selection), &mut self.session.document.marks.bookmarks);
        let is_set = !bookmarks.remove(&row) && bookmarks.insert(row);
        self.session.unsaved = true;
        self.say(if is_set { "Bookmark set." } else { "Bookmark cleared." });
    }

    /// An empty note is no note.
    pub fn set_note(&mut self, place: Place, text: &str) {
        let notes = &mut self.session.document.marks.notes;
        let before = if text.is_empty() { notes.remove(&place) } else { notes.insert(place, text.to_owned()) };
        self.session.unsaved |= before.unwrap_or_default() != text;
    }
}
