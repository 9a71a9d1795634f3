//! What the user can set about a search.

use std::time::Duration;

use crate::search::tree::TacticSet;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    /// Whether to go on after the first proof, for alternatives and cheaper auxiliaries.
    pub all: bool,
    pub disabled: TacticSet,
    /// For each spec.
    pub timeout: Duration,
    /// The most goals and moves for one spec; the whole file gets twice as many. This bounds memory.
    pub max_nodes: usize,
}

impl Settings {
    /// The highest `max_nodes` at which a search can still be saved and opened.
    pub const MOST_NODES: usize = 500_000;
}

impl Default for Settings {
    fn default() -> Self {
        Self { all: false, disabled: TacticSet::default(), timeout: Duration::from_secs(10), max_nodes: 150_000 }
    }
}
