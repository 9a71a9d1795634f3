//! The search: an AND/OR tree of goals and moves, grown cheapest first by a table of tactics.
//!
//! Nothing here is trusted. A move is a chain of kernel steps, and counts as proved only once the
//! kernel has verified them. What happens next depends on the tree and never on the clock, so a saved search
//! resumes where it was, and a user's own step is just another move.

mod conjecture;
mod goal;
mod hand;
mod probe;
mod results;
mod samples;
mod schedule;
mod shapes;
mod tactics;
#[cfg(test)]
mod tests;
mod tree;

pub use hand::{Carried, Refusal, Verb};
pub use probe::{Example, Review};
pub use results::{Attempt, Outcome, Pick, Shelf, Solution};
pub use schedule::{Scope, Settings, Workspace};
pub use tree::{
    AttachError, GoalId, LemmaId, Move, MoveId, Presence, Proposal, SharedTree, Status, Stop, Tactic, TacticSet, Tree,
    completed,
};
