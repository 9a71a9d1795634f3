//! Extracted algorithms: their rewrite rules, and the evaluator that runs them.

mod code;
mod heap;
mod machine;
mod program;
mod rules;
mod run;

pub use machine::Counts;
pub use program::{Algorithm, Body, Definition};
pub use rules::RewriteRule;
pub use run::{Rewrite, Run, RunError, Runner};
