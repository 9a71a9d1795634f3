//! What a tactic sees of a goal, and how it writes a move.

mod assemble;
mod calling;
mod citing;
mod offers;
mod opening;
mod pieces;
mod rewriting;
mod script;
mod situation;
mod view;
mod witness;

pub use assemble::{Allowance, Assembly, assemble};
pub use citing::needed;
pub use offers::Offers;
pub use opening::bare_values;
pub use rewriting::{Daring, Instance};
pub use script::Script;
pub use situation::{Answers, Situation};
pub use view::{View, parts};
pub use witness::{Decision, Finder, Guard, Rows, Witness};
