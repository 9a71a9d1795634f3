//! The entries of the windows that are plain lists.

use std::sync::Arc;

use itertools::Itertools;

use crate::export::Target;
use crate::kernel::Sequent;
use crate::search::{self, GoalId, LemmaId, Presence, Proposal, Tactic, Verb, Workspace};
use crate::store::Place;
use crate::tui::examples::{EXAMPLES, Example};
use crate::tui::state::reading::{Found, Reading, moves_to};
use crate::tui::state::running::SortKey;

pub struct Algorithms {
    pub sorted_by: SortKey,
}

/// A goal on values.
pub struct Examples {
    pub sequent: Arc<Sequent>,
    pub list: Vec<search::Example>,
    pub shown: usize,
}

pub struct Exports(pub Arc<Found>);

impl Exports {
    /// Each target, with whether it goes to a file.
    pub fn entries() -> impl Iterator<Item = (Target, bool)> {
        Target::all().flat_map(|target| [(target, false), (target, true)])
    }
}

pub struct Marks(pub Vec<Place>);

impl Marks {
    /// Nothing if nothing is marked.
    pub fn of(reading: &Reading) -> Option<Self> {
        let (marks, workspace) = (reading.marks(), reading.workspace());
        let is_present =
            |&place: &Place| moves_to(workspace, place).all(|id| workspace[id].presence != Presence::Retracted);
        let places = marks.bookmarks.iter().merge(marks.notes.keys()).dedup().copied().filter(is_present).collect_vec();
        (!places.is_empty()).then_some(Self(places))
    }
}

pub struct Moves {
    pub goal: GoalId,
    pub proposals: Vec<Proposal>,
    /// The entries after those: the steps that can be typed here, and nothing for `:pose`.
    pub typed: Vec<Option<Verb>>,
}

impl Moves {
    pub fn of(workspace: &Workspace, goal: GoalId) -> Self {
        let mut proposals = workspace.proposals(goal);
        // A test for emptiness is cheap and applies nearly everywhere, but is seldom what is wanted.
        proposals.sort_by_key(|proposal| (proposal.tactic != Tactic::Solve, proposal.tactic == Tactic::Emptiness));
        let applies = |&verb: &Verb| verb != Verb::Take || !workspace[goal].sequent.is_settled();
        Self { goal, proposals, typed: Verb::ALL.into_iter().filter(applies).map(Some).chain([None]).collect() }
    }
}

pub enum RuleEntry {
    Restart,
    Timeout,
    Nodes,
    Switch(Tactic),
}

impl RuleEntry {
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Restart, Self::Timeout, Self::Nodes].into_iter().chain(Tactic::all().map(Self::Switch))
    }
}

pub enum SpecEntry {
    Spec(LemmaId),
    Example(&'static Example),
}

impl SpecEntry {
    pub fn at(workspace: &Workspace, index: usize) -> Self {
        match index.checked_sub(workspace.specs().count()) {
            Some(example) => Self::Example(&EXAMPLES[example.min(EXAMPLES.len() - 1)]),
            None => Self::Spec(LemmaId(index)),
        }
    }
}
