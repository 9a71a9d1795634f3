//! Jumps, searches and marks.

use std::sync::Arc;

use super::Navigator;
use super::background::outcome;
use crate::search::{LemmaId, Status};
use crate::store::Place;
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::state::layout::Focus;
use crate::tui::state::prompt::Purpose;
use crate::tui::state::reading::{Direction, Found, Sought, View, status_of};
use crate::tui::state::windows::{Dialog, Marks};

/// In goals of one lemma.
const SLOW_TO_WALK: u64 = 1000;

impl Navigator {
    pub fn jump(&mut self, place: Place) {
        self.reading.jump(place, self.panes.focus());
        self.panes.set_focus(Focus::Tree);
    }

    pub fn go_back(&mut self) {
        match self.reading.go_back(self.panes.focus()) {
            Some(focus) => self.panes.set_focus(focus),
            None => self.say("This is where you started."),
        }
    }

    pub fn go_forward(&mut self) {
        match self.reading.go_forward(self.panes.focus()) {
            Some(focus) => self.panes.set_focus(focus),
            None => self.say("There is nothing ahead."),
        }
    }

    pub fn open_lemma(&mut self, lemma: LemmaId) {
        self.jump(Place::Goal(self.workspace()[lemma].root));
    }

    /// Opens the lemma of a step, or the diagnosis of a spec, or the rules for an open goal; otherwise folds or unfolds.
    pub fn open_selection(&mut self) -> Result<(), String> {
        let (reading, row) = (&self.reading, self.reading.selection());
        let is_leaf = reading.outline().children(row).is_empty();
        match reading.lemma_used_at(row) {
            Some(lemma) => self.open_lemma(lemma),
            _ if reading.is_at_unknown() => self.diagnose()?,
            _ if matches!(row, Place::Goal(_)) && is_leaf && status_of(reading.workspace(), row) == Status::Open => {
                self.show_moves()?
            }
            _ if is_leaf => {}
            _ => self.reading.fold(!self.reading.outline().is_open(row)),
        }
        Ok(())
    }

    pub fn open_origin(&mut self) {
        match self.reading.origin_of(self.reading.lemma()) {
            Some(step) => self.jump(step),
            None => self.say("This spec is stated in the file; no goal gave rise to it."),
        }
    }

    pub fn open_algorithm(&mut self, found: Arc<Found>) {
        self.open_lemma(self.reading.lemma());
        self.reading.pick(found);
    }

    pub fn open_rule(&mut self, index: usize) {
        if self.reading.jump_to_rule(index, self.panes.focus()).is_some() {
            self.panes.set_focus(Focus::Tree);
        }
    }

    pub fn next_view(&mut self) {
        let (view, message) = match self.reading.outline().view {
            View::Successful => (View::Whole, "Showing the whole search, dead ends included."),
            View::Whole if self.reading.shown().is_some() => (View::Single, "Showing the proof of one algorithm."),
            View::Whole | View::Single => (View::Successful, "Showing the successful branches."),
        };
        self.reading.set_view(view);
        self.say(message);
    }

    fn is_slow_to_walk(&self) -> bool {
        self.workspace().goal_count(self.reading.lemma()) >= SLOW_TO_WALK
    }

    pub fn fold_subtree(&mut self, top: Place, open: bool) -> Result<(), String> {
        let refolding = self.reading.refolding(top, open);
        self.wait_for(self.is_slow_to_walk(), refolding, |navigator, folds| navigator.reading.set_folds(folds))
    }

    /// `lack` is what to say if no row is found.
    fn seek(&mut self, sought: Sought, lack: (Ink, String)) -> Result<(), String> {
        let (lemma, task) = (self.reading.lemma(), self.reading.seek(sought));
        let conclude = move |navigator: &mut Self, sighting| {
            navigator.reading.stop_seeking();
            let is_awaited = navigator.is_idle() && navigator.reading.lemma() == lemma;
            match sighting {
                _ if !is_awaited => {}
                None => navigator.message = Some(lack),
                Some(sighting) => {
                    if navigator.reading.land_on(sighting) {
                        navigator.say("Now showing the whole search.");
                    }
                }
            }
            Ok(())
        };
        self.attend_to(self.is_slow_to_walk(), || outcome(task, conclude))
    }

    pub fn find_match(&mut self, direction: Direction) -> Result<(), String> {
        if self.reading.query().is_empty() {
            self.say(format!("Press {} to search.", self.key(Action::Search)));
            return Ok(());
        }
        self.seek(Sought::Match(direction), (Ink::Error, format!("No `{}` in this tree.", self.reading.query())))
    }

    pub fn find_open_goal(&mut self) -> Result<(), String> {
        self.seek(Sought::OpenGoal, (Ink::Text, "No goal is open in this tree.".to_owned()))
    }

    pub fn find_failure(&mut self) -> Result<(), String> {
        self.seek(Sought::Failure, (Ink::Text, "Nothing has failed in this tree.".to_owned()))
    }

    pub fn toggle_bookmark(&mut self) {
        let is_set = self.reading.toggle_bookmark();
        self.files.note_change();
        self.say(if is_set { "Bookmark set." } else { "Bookmark cleared." });
    }

    pub fn ask_for_note(&mut self) {
        let place = self.reading.marked(self.reading.selection());
        self.prompts.ask(Purpose::Note(place), self.reading.marks().notes.get(&place).map_or("", String::as_str));
    }

    pub fn set_note(&mut self, place: Place, text: &str) {
        if self.reading.set_note(place, text) {
            self.files.note_change();
        }
    }

    pub fn open_marks(&mut self) -> Result<(), String> {
        let (bookmark, note) = (self.key(Action::Bookmark), self.key(Action::Note));
        let none = || format!("Nothing is marked: {bookmark} sets a bookmark, {note} writes a note.");
        self.show(Dialog::Marks(Marks::of(&self.reading).ok_or_else(none)?));
        Ok(())
    }
}
