//! An input on which the rules after a spec's `by` go wrong.

use std::sync::Arc;

use crate::logic::{Expr, Name, Value};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    /// It meets the spec's `requires`.
    pub input: Vec<Value>,
    pub fault: Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The rules give these outputs, and this part of `ensures` is false of them.
    Wrong { outputs: Vec<Value>, part: Expr },
    /// This call leads to itself.
    Endless { function: Name, args: Vec<Value> },
    /// This call breaks this part of its function's `requires`.
    Invalid { function: Name, args: Vec<Value>, part: Expr },
    /// The pattern of a `let` in this rule does not match this value.
    Unmatched { value: Value, rule: Arc<str> },
}

impl Flaw {
    /// Whether the rules fail the spec. Any other flaw bars a proof, but gives no wrong result.
    pub fn refutes(&self) -> bool {
        matches!(self.fault, Fault::Wrong { .. } | Fault::Endless { .. })
    }
}
