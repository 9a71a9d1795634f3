//! Turns the kernel's record of an entailment into a refutation.
//!
//! It is read backwards from each contradiction, and only the steps that this needs are justified.

mod arithmetic;
mod branch;
mod counting;
pub mod equality;
mod facts;
mod normal;
pub mod propositional;

pub use branch::retrace;
