//! The trusted part. The search proposes steps; only this folder decides that they prove anything.
//!
//! An [`Inference`] is a step applied to a [`Sequent`]. A [`Proof`] is a tree of inferences whose
//! entailments all hold, and a [`Theorem`] is a proof of a spec with theorems for all that it uses.
//! Their fields are private, so they cannot be forged, and only a theorem yields an algorithm.

mod cost;
mod entail;
mod extract;
mod idle;
mod inference;
mod proof;
mod refute;
mod rejection;
mod sequent;
mod step;
mod theorem;
mod tidy;

pub use cost::Summary;
pub use entail::{Context, Definitions, record};
pub use inference::{Inference, MAX_CASES};
pub use proof::Proof;
pub use refute::Refutation;
pub use rejection::{Purpose, Rejection};
pub use sequent::{Invocation, Sequent, descent, has_extent};
pub use step::{Action, Measure, Rule, Step};
pub use theorem::Theorem;

#[cfg(test)]
mod tests;
