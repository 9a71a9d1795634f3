//! What a reader leaves on a proof.

use std::collections::{BTreeMap, BTreeSet};

use crate::search::{GoalId, MoveId};

/// A row of the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Place {
    Goal(GoalId),
    /// With an index into the move's steps.
    Step(MoveId, usize),
}

/// Every place in loaded marks exists. Their texts are as the file gave them: `sanitize` before showing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    pub notes: BTreeMap<Place, String>,
    pub bookmarks: BTreeSet<Place>,
    /// Whether a row is open, for those that the user opened or closed.
    pub folds: BTreeMap<Place, bool>,
    pub selection: Option<Place>,
    /// The inputs that were run, oldest first.
    pub history: Vec<String>,
}
