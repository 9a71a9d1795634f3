//! The search: an AND/OR tree of goals and moves, grown cheapest first by a table of tactics.
//!
//! Nothing here is trusted. A move is a chain of kernel steps, and counts as proved only once the
//! kernel has verified them. What happens next depends on the tree alone, so a saved search
//! resumes exactly, and a user's own step is just another move.

mod assemble;
mod balance;
mod canonical;
mod catalog;
mod conjecture;
mod explain;
mod familiar;
mod fresh;
mod offers;
mod priority;
mod rank;
mod sample;
mod schedule;
mod script;
mod settings;
mod situation;
mod snapshot;
mod solution;
mod status;
mod tactics;
#[cfg(test)]
mod tests;
mod tree;
mod vocabulary;
mod workspace;

pub use explain::Outcome;
pub use offers::Proposal;
pub use schedule::Scope;
pub use settings::Settings;
pub use solution::{Pick, Shelf, Solution};
pub use tactics::{Tactic, TacticSet};
pub use tree::{Goal, GoalId, Lemma, LemmaId, Move, MoveId, Presence, Status, Stop};
pub use workspace::Workspace;
