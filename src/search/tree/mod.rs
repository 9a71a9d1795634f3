//! Lemmas, goals and moves as data, with their statuses. It knows tactics only by name.

mod bounds;
mod flaw;
mod grow;
mod nodes;
mod rank;
mod reversal;
mod shared;
mod status;
mod table;
mod tactic;

pub use flaw::{Fault, Flaw};
pub use grow::{AttachError, Proposal};
pub use nodes::{Cost, Goal, GoalId, Lemma, LemmaId, Move, MoveId, Presence, Status, Stop};
pub use rank::Rank;
pub use reversal::{completed, reversal};
pub use shared::SharedTree;
pub use table::{Transposition, Tree};
pub use tactic::{Tactic, TacticSet};
