//! What a tactic sees of a goal, and how it writes a move.

mod assemble;
mod offers;
mod pieces;
mod script;
mod situation;

pub use assemble::{Allowance, assemble};
pub use offers::Offers;
pub use script::Script;
pub use situation::{Answers, Situation};
