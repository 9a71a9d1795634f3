//! Picks and ranks whole proofs, and explains failure. It only reads the tree.

mod attempt;
mod explain;
mod objections;
mod rules;
mod solution;
mod wording;

pub use attempt::Attempt;
pub use explain::Outcome;
pub use solution::{Pick, Shelf, Solution};
