//! Extracted algorithms: their rewrite rules, and the evaluator that runs them.

mod code;
mod cost;
mod defined;
mod heap;
mod inputs;
mod machine;
mod program;
mod rules;
mod run;
#[cfg(test)]
mod tests;
mod trace;

pub use cost::{Cost, Growth, Sample, cheapest, measure};
pub use defined::{DefinedError, called_definition, evaluate_defined};
pub use inputs::{InputKind, Spread};
pub use machine::{Counts, Space};
pub use program::{Algorithm, Body, Definition};
pub use rules::{Cases, Condition, Projection, RewriteRule};
pub use run::{RunError, Runner};
pub use trace::Rewrite;
