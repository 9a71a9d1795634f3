//! Sorts, expressions, definitions and specs, and their meaning on concrete values.

mod build;
mod expr;
mod intern;
mod meaning;
mod name;
mod op;
pub mod pattern;
mod plan;
pub mod small;
mod sort;
mod spec;
mod substitute;
mod symbol;
#[cfg(test)]
pub mod tests;
mod theory;
mod value;

pub use expr::Expr;
pub use meaning::{Environment, Meaning, bind};
pub use name::Name;
pub use op::{Function, Op, Role};
pub use plan::{Auxiliary, Hint, Plan, PlanRule, Treatment};
pub use sort::{Constructor, Sort, Variant};
pub use spec::{Bound, Spec};
pub use symbol::{Clause, Decrease, Symbol};
pub use theory::{DefinitionError, Theory};
pub use value::Value;
