//! Reads a long saved state on two threads, as two states that each have half of its moves.

use std::thread;

use super::format::{State, VERSION, has_too_many_entries};
use super::ron_text::Ron;

/// Below this, a second thread saves too little.
const LONG: usize = 1 << 18;

/// Each half is completed with the fields that belong in the other. RON allows no field twice, so a text with
/// another order is refused. And the move that ends the early half is out of place unless the cut was among moves.
const EARLY_END: &str = "
(id: 0, goal: 0, steps: [])], goals: [], notes: [], bookmarks: [], folds: [], selection: None, history: [])";
const LATE_START: &str = "(version: 0, spec_file: None, source: [], tactics: [], lemmas: [], moves: [";

pub struct Halves([String; 2]);

impl Halves {
    /// Nothing unless the text is long, and has its moves on lines of their own as `layout` writes them.
    pub fn of(text: &str) -> Option<Self> {
        // An attribute would apply to the early half alone.
        if text.len() < LONG || Ron::new(text).tokens().next()?.text() == "#" || has_too_many_entries(text) {
            return None;
        }
        let middle = (text.len() / 2..text.len()).find(|&at| text.is_char_boundary(at))?;
        let (early, late) = text.split_at(middle + text[middle..].find("\n    (id: ")?);
        Some(Self([[early, EARLY_END].concat(), [LATE_START, late].concat()]))
    }

    /// Nothing if the cut was in the wrong place or the text is at fault; reading it whole then tells which.
    pub fn read(&self) -> Option<State<'_>> {
        let read = |half: usize| ron::from_str::<State>(&self.0[half]).ok();
        let (early, late) = thread::scope(|scope| {
            let late = thread::Builder::new().spawn_scoped(scope, || read(1)).ok()?;
            read(0).zip(late.join().ok()?)
        })?;
        let State { version, spec_file, source, tactics, lemmas, mut moves, .. } = early;
        moves.pop();
        moves.extend(late.moves);
        (1..=VERSION).contains(&version).then_some(State { version, spec_file, source, tactics, lemmas, moves, ..late })
    }
}
