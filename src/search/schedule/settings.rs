//! What the user can set about a search.

use std::time::Duration;

use crate::search::tree::{GoalId, Status, TacticSet, Tree};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    /// Whether to go on after the first proof, for alternatives and cheaper auxiliaries.
    pub all: bool,
    pub disabled: TacticSet,
    /// For each spec, with all that is done for it after its search.
    pub timeout: Duration,
    /// The most goals and moves for one spec; the whole file gets twice as many. This bounds memory.
    pub max_nodes: usize,
}

impl Settings {
    /// The highest `max_nodes` at which a search can still be saved and opened.
    pub const MOST_NODES: usize = 500_000;

    /// The time for reading a spec and reporting on it, its search included. A search that uses up its limit leaves
    /// a little for the report, and a limit so short that nothing could be read or reported binds only the search.
    pub fn total_time(&self) -> Duration {
        self.timeout.saturating_add(self.timeout / 16).max(Duration::from_millis(500))
    }

    /// How much of the time limit the search for a goal may take.
    pub(super) fn search_time(&self, tree: &Tree, target: GoalId) -> Duration {
        let owner = &tree[tree[target].lemma];
        let kept_tenths = match tree[target].status {
            // For listing and ranking the alternatives.
            Status::Proved => 2,
            // For finding out what bound can be met instead.
            _ if owner.root == target && owner.spec.cost.is_some() => 1,
            _ => 0,
        };
        self.timeout - self.timeout / 10 * kept_tenths
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self { all: false, disabled: TacticSet::default(), timeout: Duration::from_secs(10), max_nodes: 150_000 }
    }
}
