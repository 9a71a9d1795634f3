//! What the user has changed, so that it can be undone and redone.

use crate::search::{MoveId, Presence};
use crate::store::{Version, Work};

/// The most moves that are kept in all the earlier versions of a file, beyond the latest.
const MAX_KEPT_MOVES: usize = 300_000;

/// How to take a change back.
pub enum Edit {
    /// A move, with the presence that it is to get.
    Presence(MoveId, Presence),
    /// The work on other specs, and what a recovery keeps of it. The edits beyond it are of that work.
    Specs(Box<Work>, Version),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    Back,
    Forward,
}

#[derive(Default)]
pub struct History {
    undo: Vec<Edit>,
    redo: Vec<Edit>,
}

impl History {
    /// With these versions to go back to and on to, the nearest last.
    pub fn between(earlier: Vec<(Work, Version)>, later: Vec<(Work, Version)>) -> Self {
        let edit = |(work, version)| Edit::Specs(Box::new(work), version);
        Self { undo: earlier.into_iter().map(edit).collect(), redo: later.into_iter().map(edit).collect() }
    }

    pub fn record(&mut self, undo: Edit) {
        let mut kept = 0;
        let is_too_old = |edit: &Edit| {
            kept += if let Edit::Specs(work, _) = edit { work.workspace.moves().len() } else { 0 };
            kept > MAX_KEPT_MOVES
        };
        if let Some(last) = self.undo.iter().rposition(is_too_old) {
            self.undo.drain(..=last);
        }
        self.undo.push(undo);
        self.redo.clear();
    }

    pub fn take(&mut self, way: Way) -> Option<Edit> {
        if way == Way::Back { self.undo.pop() } else { self.redo.pop() }
    }

    /// Keeps the edit that reverses the one last taken.
    pub fn put(&mut self, way: Way, inverse: Edit) {
        if way == Way::Back { self.redo.push(inverse) } else { self.undo.push(inverse) }
    }

    /// The versions of the specs that lie one way, the nearest last.
    pub fn versions(&self, way: Way) -> impl Iterator<Item = &Version> {
        let edits = if way == Way::Back { &self.undo } else { &self.redo };
        edits.iter().filter_map(|edit| if let Edit::Specs(_, version) = edit { Some(version) } else { None })
    }

    /// The moves of the present work that were changed.
    pub fn edited(&self) -> impl Iterator<Item = MoveId> {
        self.undo.iter().rev().map_while(|edit| if let Edit::Presence(id, _) = edit { Some(*id) } else { None })
    }
}
