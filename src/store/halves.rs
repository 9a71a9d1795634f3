//! Reads a long saved state on two threads, as two states that each have half of its moves.

use std::thread;

use super::format::{State, VERSION, has_too_many_entries};

/// Below this, a second thread saves too little.
const LONG: usize = 1 << 18;

pub struct Halves([String; 2]);

impl Halves {
    /// Nothing unless the text is long, and has its moves on lines of their own as `layout` writes them.
    pub fn of(text: &str) -> Option<Self> {
        if text.len() < LONG || has_too_many_entries(text) {
            return None;
        }
        let middle = (text.len() / 2..text.len()).find(|&at| text.is_char_boundary(at))?;
        let (early, late) = text.split_at(middle + text[middle..].find("\n    (id: ")?);
        Some(Self([format!("{early}\n])"), format!("(version: {VERSION}, source: [], lemmas: [], moves: [{late}")]))
    }

    /// Nothing if the cut was in the wrong place or the text is at fault; reading it whole then tells which.
    pub fn read(&self) -> Option<State<'_>> {
        let read = |half: usize| ron::from_str::<State>(&self.0[half]).ok();
        let (early, late) = thread::scope(|scope| {
            let late = thread::Builder::new().spawn_scoped(scope, || read(1)).ok()?;
            read(0).zip(late.join().ok()?)
        })?;
        // Fields in another order than that of `layout` would be lost below.
        let is_in_order = early.goals.len() + early.notes.len() + early.bookmarks.len() + early.folds.len() == 0
            && early.history.len() + late.tactics.len() == 0
            && early.selection.is_none()
            && late.spec_file.is_none();
        let State { version, spec_file, source, tactics, lemmas, mut moves, .. } = early;
        moves.extend(late.moves);
        (is_in_order && version == VERSION).then_some(State {
            version,
            spec_file,
            source,
            tactics,
            lemmas,
            moves,
            ..late
        })
    }
}
